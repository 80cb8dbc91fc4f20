// The forward equation: one solve for all strikes and maturities. It is the transpose of the backward scheme, so it
// conserves probability exactly, and it carries the discounted mass at each node rather than a density.
import { Lagrange } from '../../numerics/lagrange';
import { clamp, countBelow, zeroRows } from '../../numerics/vector';
import { type Layer, valueAtExpiry } from '../layer';
import { pricesOn } from './mesh';
import { project } from './projection';
import { STENCIL } from './slice';
import { type Grid, Stepper } from './stepper';
import { Thomas } from '../../numerics/tridiagonal';

/** The mass that started from the spot, or one of its derivatives in the spot. */
interface Channel {
  mass: Float64Array;
  absorbed: number;
  /** The value today of one unit paid at each hit so far. */
  hit: number;
}

/** The weights on the nodes that interpolate a value at the spot, which is today's mean, and its first two derivatives. */
function massAtSpot({ mesh, frame: [today] }: Grid): Float64Array[] {
  const length = today.high - today.low;
  const x = -today.low / length;
  const count = Math.min(STENCIL.result, mesh.length);
  const first = clamp(countBelow(mesh, x) - (count >> 1), 0, mesh.length - count);
  const width = mesh[first + count - 1] - mesh[first];
  const basis = new Lagrange(Array.from(mesh.subarray(first, first + count), (node) => (node - mesh[first]) / width));
  const weights = [basis.basis((x - mesh[first]) / width)];
  for (let order = 1; order < 3; order++) {
    weights.push(basis.derivativeWeights(weights[order - 1]).map((weight) => weight / (width * length)));
  }
  return weights.map((row) => mesh.map((_, j) => row[j - first] ?? 0));
}

function payOut(layer: Layer, rebate: number, prices: Float64Array, channels: readonly Channel[]): number[][] {
  const row = zeroRows(channels.length, layer.strikes.length);
  const paid = new Float64Array(prices.length);
  layer.strikes.forEach((strike, k) => {
    const value = valueAtExpiry(layer, strike);
    project(value, prices, paid);
    channels.forEach(({ mass, absorbed, hit }, order) => {
      let sum = hit * rebate + absorbed * value.at(0, 0);
      for (let j = 0; j < mass.length; j++) sum += mass[j] * paid[j];
      row[order][k] = sum;
    });
  });
  return row;
}

/** Values at the spot, as [maturity][order][strike]. */
export function solveForward(layer: Layer, grid: Grid): number[][][] {
  const { afterHit: rebate } = layer;
  if (typeof rebate !== 'number') throw new TypeError('the forward equation carries one layer alone');
  const { times, frame, mesh } = grid;
  const [size, last] = [mesh.length, mesh.length - 1];
  const stepper = new Stepper(layer, grid);
  const solver = new Thomas(size);
  const [below, above, solved] = [0, 1, 2].map(() => new Float64Array(size));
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
  const channels = massAtSpot(grid)
    .slice(0, layer.orders)
    .map((mass) => ({ mass, absorbed: 0, hit: 0 }));
  for (const channel of channels) collect(channel, 0, 1);

  const rows: number[][][] = [];
  for (let n = 0; n + 1 < times.length; n++) {
    layer.progress?.(n / times.length);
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
    if (times[n + 1] !== layer.maturities[rows.length]) continue;
    rows.push(payOut(layer, rebate, pricesOn(layer.model, grid, n + 1), channels));
  }
  return rows;
}
