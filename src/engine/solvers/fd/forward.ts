// The forward equation: one solve for all strikes and maturities. It is the transpose of the backward scheme, so it
// conserves probability exactly, and it carries the discounted mass at each node rather than a density.
import { paidAt } from '../../contracts/payoff';
import { zeroRows } from '../../numerics/vector';
import type { Problem } from '../problem';
import { probeAt } from './mesh';
import { type Leg, payoffInto, underlyingInto } from './payoff';
import { type Grid, Stepper } from './stepper';
import { Thomas } from './tridiagonal';

/** The mass that started from the spot, or one of its derivatives in the spot. */
interface Channel {
  mass: Float64Array;
  absorbed: number;
  /** The value today of one unit paid at each hit so far. */
  hit: number;
}

function payOut(problem: Problem, leg: Leg, prices: Float64Array, channels: readonly Channel[]): number[][] {
  const row = zeroRows(channels.length, problem.strikes.length);
  const payoff = new Float64Array(prices.length);
  problem.strikes.forEach((strike, k) => {
    payoffInto(problem, prices, strike, payoff);
    channels.forEach(({ mass, absorbed, hit }, order) => {
      let sum = hit * leg.atBarrier + absorbed * (paidAt(problem.contract.payoff, 0, strike) + leg.bonus);
      for (let j = 0; j < mass.length; j++) sum += mass[j] * (payoff[j] + leg.bonus);
      row[order][k] = sum;
    });
  });
  return row;
}

/** Values at the spot, as [maturity][order][strike]. */
export function solveForward(problem: Problem, leg: Leg, grid: Grid): number[][][] {
  const { times, frame, mesh } = grid;
  const [size, last] = [mesh.length, mesh.length - 1];
  const stepper = new Stepper(problem, grid);
  const solver = new Thomas(size);
  const [below, above, solved, prices] = [0, 1, 2, 3].map(() => new Float64Array(size));
  const transpose = { below, centre: stepper.centre, above };

  const collect = (channel: Channel, n: number, sinceHit: number): void => {
    for (const [j, condition] of [
      [0, frame[n].lowEnd],
      [last, frame[n].highEnd],
    ] as const) {
      if (condition === 'floor') channel.absorbed += channel.mass[j];
      if (condition === 'barrier') channel.hit += channel.mass[j] / sinceHit;
      channel.mass[j] = 0;
    }
  };
  const { first, weights } = probeAt(mesh, frame[0]);
  const channels = weights.slice(0, problem.orders).map((start) => {
    const channel = { mass: new Float64Array(size), absorbed: 0, hit: 0 };
    channel.mass.set(start, first);
    collect(channel, 0, 1);
    return channel;
  });

  const rows: number[][][] = [];
  for (let n = 0; n + 1 < times.length; n++) {
    problem.progress?.(n / times.length);
    stepper.prepare(n);
    below.set(stepper.above.subarray(0, last), 1);
    above.set(stepper.below.subarray(1));
    solver.factor(transpose);
    const { explicit, discount } = stepper;
    for (const channel of channels) {
      const { mass } = channel;
      solver.solveInto(mass, solved);
      // The explicit half without a product: θL = I − (I − θL).
      for (let j = 0; j < size; j++) mass[j] = discount * (solved[j] + explicit * (solved[j] - mass[j]));
      channel.absorbed *= discount;
      collect(channel, n + 1, Math.sqrt(discount));
    }
    if (times[n + 1] !== problem.maturities[rows.length]) continue;
    underlyingInto(problem, mesh, frame[n + 1], times[n + 1], prices);
    rows.push(payOut(problem, leg, prices, channels));
  }
  return rows;
}
