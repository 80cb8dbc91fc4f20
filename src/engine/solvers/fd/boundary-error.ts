// The errors of early exercise that grids share, and that comparing them cannot show.
import { amountOf } from '../../contracts/payoff';
import { justAfter, justBefore } from '../../curves/curve';
import { slopesToday } from '../../models/model';
import { coefficientsAt } from '../../models/pde';
import { countBelow } from '../../numerics/vector';
import type { Problem } from '../problem';
import { emptyRow } from '../rows';
import { pricesOn } from './mesh';
import { type Slice, timeOf } from './slice';
import { type Schedule, timeGrid } from './times';

/** The grid's own measure of gamma's jump can be low by up to this factor. Found by experiment. */
const JUMP_MARGIN = 2;

/**
 * A grid places the exercise boundary only to within an interval or two. With the price that close to it, every grid may
 * exercise where the option is in fact held, or the reverse, and comparing them shows nothing. The error is then up to
 * gamma's jump at the boundary, and what that adds up to in delta and in the price. As [order][strike].
 */
export function errorNearBoundary(problem: Problem, slice: Slice | undefined, price: number): number[][] {
  const { model, contract, strikes } = problem;
  const bounds = emptyRow(problem).error;
  if (!slice?.exercised) return bounds;
  const prices = pricesOn(model, slice.grid, slice.n);
  const [slope, curvature] = model.underlyingSlopes(price, timeOf(slice));
  const above = countBelow(prices, price);
  slice.exercised.forEach((exercised, k) => {
    for (let j = Math.max(above - 3, 0); j <= Math.min(above + 1, prices.length - 2); j++) {
      if (exercised[j] === exercised[j + 1]) continue;
      const outward = exercised[j] ? 1 : -1;
      const first = exercised[j] ? j + 1 : j;
      if (first + 2 * outward < 0 || first + 2 * outward >= prices.length) continue;
      const [near, far] = [first, first + outward].map((node) =>
        Math.max(0, slice.columns[k][node] - amountOf(contract.payoff, prices[node], strikes[k])),
      );
      const spacing = Math.abs(prices[first + outward] - prices[first]);
      // The time value grows like the square of the distance from the boundary, wherever that lies.
      const gamma = 2 * JUMP_MARGIN * ((Math.sqrt(far) - Math.sqrt(near)) / spacing) ** 2;
      const atRisk = [far / 4, gamma * spacing * slope, gamma * (slope ** 2 + spacing * curvature)];
      bounds.forEach((row, order) => (row[k] = Math.max(row[k], atRisk[order])));
    }
  });
  return bounds;
}

/**
 * A grid exercises only at the ends of its steps. Where a rate moves fast, all paths may have one best time to do so, and
 * grids whose times are nested can miss it alike. If the gain from exercise changes by g over a step, that loses up to
 * g Δt / 8. By strike.
 */
export function lossBetweenSteps({ model, strikes }: Problem, plan: Schedule): number[] {
  const { pde, spot, start } = model;
  const yieldAt = (t: number): number =>
    pde.rate.value(t) * spot - coefficientsAt(pde, t, start).drift * slopesToday(model)[0];
  const { times } = timeGrid(plan, { rough: 'end', graded: true });
  const losses = strikes.map(() => 0);
  for (let n = 1; n < times.length; n++) {
    const [from, to] = [justAfter(times[n - 1]), justBefore(times[n])];
    const [ofRate, ofYield] = [pde.rate.value(to) - pde.rate.value(from), yieldAt(to) - yieldAt(from)].map(Math.abs);
    strikes.forEach((strike, k) => {
      losses[k] = Math.max(losses[k], ((ofRate * Math.abs(strike) + ofYield) * (to - from)) / 8);
    });
  }
  return losses;
}
