import { buildCurve } from '../curves/build';
import { clamp, linspace, sortedUnique } from '../numerics/vector';
import { priceParsed } from '../pricing/price';
import { type Varied, inputOf } from '../pricing/solve-for/question';
import { ScenarioError } from '../scenario/error';
import { paced } from '../solvers/progress';

const COUNT = 41;
/** In the coordinate of the search: a factor of 5 in the volatility, or 2.4 standard deviations of the price. */
const HALF_WIDTH = 1.6;
const MARGIN = 0.4;

/** One cell's price at increasing values of an unknown. A price and its error are NaN where the method fails. */
export interface PriceAgainst {
  values: number[];
  price: number[];
  error: number[];
  /** The axis on which the values are about evenly spread. */
  scale: 'linear' | 'log';
}

/** Samples to plot, around the scenario's own volatility or spot. They take in the values in `through`. */
export function priceAgainst(scenario: unknown, options: Varied & { through?: readonly number[] }): PriceAgainst {
  const { unknown, through = [], onProgress } = options;
  const { cell, at, valueAt, coordinateOf, range } = inputOf(scenario, options);
  const own = unknown === 'volatility' ? coordinateOf(buildCurve(cell.model.volatility, 1).value(0)) : 0;
  const centre = clamp(Number.isFinite(own) ? own : 0, ...range);
  const marks = through.map(coordinateOf).filter(Number.isFinite);
  const from = Math.max(range[0], Math.min(centre - HALF_WIDTH, ...marks.map((mark) => mark - MARGIN)));
  const to = Math.min(range[1], Math.max(centre + HALF_WIDTH, ...marks.map((mark) => mark + MARGIN)));
  const values = sortedUnique([...linspace(from, to, COUNT).map(valueAt), ...through]);
  const report = paced(onProgress);
  const priced = values.map((value, i) => {
    report?.(i / values.length);
    try {
      return priceParsed(at(value), { onProgress: report && ((share) => report((i + share) / values.length)) });
    } catch (error) {
      if (error instanceof ScenarioError) return undefined;
      throw error;
    }
  });
  onProgress?.(1);
  return {
    values,
    price: priced.map((surface) => surface?.price[0][0] ?? NaN),
    error: priced.map((surface) => surface?.error[0][0] ?? NaN),
    scale: unknown === 'volatility' ? 'log' : 'linear',
  };
}
