// The paths that have not yet hit a barrier, carried from one event to the next. Their density has a channel for each
// order of derivative in the spot. It is held about an origin that moves with the drift, so a narrow one loses no digits.
import { type Dividend, cumDividend, exDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import type { Transition } from '../../models/transition';
import { normalDensity } from '../../numerics/normal';
import {
  type Feature,
  type Fitting,
  GAUSSIAN_REACH,
  LEAST_GROWTH,
  Piecewise,
  essential,
  fitPiecewise,
} from '../../numerics/piecewise';
import { mapNumbers, maxAbs, tabulate, zeros } from '../../numerics/vector';

const NODES = 24;
/** A lognormal density is cut off at this share of the spot, 1000 times below the finest tolerance. The rest is at zero. */
const LOWEST_DENSITY_PRICE = 1e-13;
/**
 * On a density narrower than this share of the price (about √epsilon), a dividend's map is taken as linear: the exact
 * map would lose more to rounding than the line does to curvature.
 */
const STRAIGHT = 1e-7;
/** In the logarithm of the price, a piece is at most this wide, so that its nodes also resolve an exponential payoff. */
const WIDEST_PIECE = 4;
/** A piece at an end is dropped if it is worth under this share of a piece's tolerance. Its worth is added to the error. */
const NEGLIGIBLE = 1 / 8;

export interface Survivors {
  time: number;
  origin: number;
  /** Absent while they are all still at the origin. */
  density?: Piecewise;
  features: Feature[];
  /** By order: the mass at a price of zero, and the error in value that has built up. */
  atZero: number[];
  error: number[];
}

/** How closely a density is held. */
export interface Precision {
  model: Model;
  /** About the most that a path at a state and time is worth, in today's money. */
  worth(state: number, time: number): number;
  /** The error in value allowed on each piece, by order. */
  tolerance: readonly number[];
}

/** What watched walls take from the density. `subtract` takes it from values at some states, and returns its mean error. */
export interface Loss {
  range: readonly [low: number, high: number];
  features: Feature[];
  subtract(states: number[], values: number[][]): number[];
  /** The mass, by order. */
  total: number[];
}

export const atSpot = (start: number, orders: number): Survivors => ({
  time: 0,
  origin: start,
  features: [{ at: 0, scale: 0 }],
  atZero: zeros(orders),
  error: zeros(orders),
});

const massOf = ({ density, error }: Survivors): number[] =>
  density?.integral() ?? tabulate(error.length, (order) => Number(order === 0));

type Shape = Pick<Fitting, 'from' | 'to' | 'features' | 'valuesInto'>;

/** Fits a density, and drops the pieces at its ends that are worth next to nothing. */
function fitted(
  { model, worth, tolerance }: Precision,
  time: number,
  origin: number,
  shape: Shape,
): { density: Piecewise; error: number[] } {
  const weight = (from: number, to: number): number =>
    (to - from) * Math.max(worth(origin + from, time), worth(origin + to, time));
  const { fitted: whole, error } = fitPiecewise({
    ...shape,
    size: NODES,
    widest: WIDEST_PIECE / model.tilt,
    weight,
    tolerance,
  });
  const pieces = [...whole.pieces];
  for (const end of [0, -1]) {
    for (let piece = pieces.at(end); piece; piece = pieces.at(end)) {
      const { from, to, values } = piece;
      const lost = mapNumbers(values, (channel) => maxAbs(channel) * weight(from, to));
      if (lost.some((value, order) => value > NEGLIGIBLE * tolerance[order])) break;
      lost.forEach((value, order) => (error[order] += value));
      pieces.splice(end, 1);
    }
  }
  return { density: new Piecewise(pieces, tolerance.length), error };
}

/** Gives a function that adds `sign` times the density at `offset` from the new origin, as if with no wall or floor. */
function freeDensityAdder(
  { density }: Survivors,
  growth: number,
  deviation: number,
): (offset: number, sign: number, out: number[][], at: number) => void {
  const smoothed = zeros(9);
  return (offset, sign, out, at) => {
    if (density) {
      density.expectationInto(offset / growth, deviation / growth, false, smoothed);
      for (let order = 0; order < out.length; order++) out[order][at] += (sign * smoothed[3 * order]) / growth;
      return;
    }
    const [u, slope] = [offset / deviation, growth / deviation];
    const value = (sign * normalDensity(u)) / deviation;
    out[0][at] += value;
    if (out.length === 1) return;
    out[1][at] += value * u * slope;
    out[2][at] += value * (u * u - 1) * slope * slope;
  };
}

/** The survivors at a later time, with no event in between. Pieces end at the states where it will be cut. */
export function diffused(
  before: Survivors,
  time: number,
  transition: Transition,
  precision: Precision,
  { loss, cuts = [] }: { loss?: Loss; cuts?: readonly number[] } = {},
): Survivors {
  const { model } = precision;
  const growth = Math.max(transition.growth, LEAST_GROWTH);
  const deviation = Math.sqrt(transition.variance);
  const origin = growth * before.origin + transition.shift;
  const reach = deviation * (GAUSSIAN_REACH + model.tilt * deviation);
  const [low, high] = loss?.range ?? [-Infinity, Infinity];
  const free = [growth * (before.density?.from ?? 0) - reach, growth * (before.density?.to ?? 0) + reach];
  const meetsFloor = model.floor && origin + free[0] < 0;
  const moved = before.features.map(({ at, scale }) => ({
    at: growth * at,
    scale: Math.hypot(growth * scale, deviation),
  }));
  const atWalls = (loss?.features ?? []).map(({ at, scale }) => ({ at: at - origin, scale }));
  const [from, to] = [
    Math.max(free[0], low - origin, meetsFloor ? -origin : -Infinity),
    Math.min(free[1], high - origin),
  ];
  const features = essential(
    [...moved, ...atWalls].filter(
      ({ at, scale }) => at + GAUSSIAN_REACH * scale > from && at - GAUSSIAN_REACH * scale < to,
    ),
  );
  const add = freeDensityAdder(before, growth, deviation);
  const inherited = before.error.slice();
  const { density, error } = fitted(precision, time, origin, {
    from,
    to,
    features: [...features, ...cuts.map((level) => ({ at: level - origin, scale: 0 }))],
    valuesInto(offsets, out) {
      for (let j = 0; j < offsets.length; j++) {
        add(offsets[j], 1, out, j);
        if (meetsFloor) add(-2 * origin - offsets[j], -1, out, j);
      }
      if (!loss) return;
      const states = mapNumbers(offsets, (offset) => origin + offset);
      const weight = (offsets[offsets.length - 1] - offsets[0]) * precision.worth(states[states.length >> 1], time);
      loss.subtract(states, out).forEach((own, order) => (inherited[order] += own * weight));
    },
  });
  const after = {
    time,
    origin,
    density,
    // Once the wall is gone, or a dividend has moved the paths off it, the density's end there is a kink.
    features: [
      ...features,
      ...atWalls.filter(({ at }) => at === from || at === to).map(({ at }) => ({ at, scale: 0 })),
    ],
    atZero: before.atZero,
    error: mapNumbers(error, (own, order) => own + inherited[order]),
  };
  return meetsFloor && low <= 0 ? withRestAtZero(before, after, loss?.total) : after;
}

/** What has neither survived nor hit has gone to zero. */
function withRestAtZero(before: Survivors, after: Survivors, hit?: readonly number[]): Survivors {
  const [was, is] = [massOf(before), massOf(after)];
  return {
    ...after,
    atZero: mapNumbers(before.atZero, (mass, order) => mass + was[order] - is[order] - (hit?.[order] ?? 0)),
  };
}

/** The survivors just after a dividend. They have a density by then. */
export function afterDividend(before: Survivors, dividend: Dividend, precision: Precision): Survivors {
  const { model } = precision;
  const { time, density: old = new Piecewise([], 1) } = before;
  if (old.pieces.length === 0) return before;
  const least = model.positiveBecause && !model.floor ? LOWEST_DENSITY_PRICE * model.spot : -Infinity;
  const priceAt = (offset: number): number => model.underlying(before.origin + offset, time);
  const stateAfter = (offset: number): number =>
    model.state(Math.max(exDividend(model, dividend, priceAt(offset)), least), time);
  /** The old state's slope in the new, at a new price. */
  const stretch = (price: number): number =>
    model.stateSlope(cumDividend(dividend, price), 1 / dividend.kept, time) / model.stateSlope(price, 1, time);

  const middle = (old.from + old.to) / 2;
  const origin = stateAfter(middle);
  const lowest = exDividend(model, dividend, priceAt(old.from));
  const isStraight = priceAt(old.to) - priceAt(old.from) < STRAIGHT * Math.abs(lowest);
  const slope = stretch(model.underlying(origin, time));
  const forward = (offset: number): number => (isStraight ? (offset - middle) / slope : stateAfter(offset) - origin);
  const features = before.features
    .filter(({ at }) => !model.positiveBecause || exDividend(model, dividend, priceAt(at)) > 0)
    .map(({ at, scale }) => ({
      at: forward(at),
      scale:
        scale &&
        Math.min(forward(at + scale) - forward(at), scale / stretch(model.underlying(origin + forward(at), time))),
    }));
  const { density, error } = fitted(precision, time, origin, {
    from: forward(old.from),
    to: forward(old.to),
    features,
    valuesInto(offsets, out) {
      offsets.forEach((offset, j) => {
        const price = model.underlying(origin + offset, time);
        const source = isStraight
          ? middle + slope * offset
          : model.state(cumDividend(dividend, price), time) - before.origin;
        const factor = isStraight ? slope : stretch(price);
        out.forEach((values, order) => (values[j] = factor * old.at(source, order)));
      });
    },
  });
  const reachesZero = model.positiveBecause !== undefined && lowest <= Math.max(least, 0);
  // The dividend leaves a density that jumps at zero, and the next fit must resolve the layer in which it is absorbed.
  if (reachesZero && model.floor) features.push({ at: -origin, scale: 0 });
  const after = {
    ...before,
    origin,
    density,
    features,
    error: mapNumbers(error, (own, order) => own + before.error[order]),
  };
  return reachesZero ? withRestAtZero(before, after) : after;
}
