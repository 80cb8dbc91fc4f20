// Where a price that is known only to within its error meets a target. Nothing here knows what the unknown is.
import { clamp } from '../../numerics/vector';

export interface Sample {
  /** The unknown, in a coordinate in which the price changes over lengths of about 1. */
  at: number;
  price: number;
  error: number;
}

/** The price as a function of the coordinate, with every sample taken so far. */
export interface Search {
  target: number;
  range: readonly [number, number];
  /** In order of the coordinate. */
  samples: Sample[];
  sample(at: number): Sample;
}

/** Coordinates closer than this are one point. */
const RESOLUTION = 1e-13;
/** Steps in search of a bracket that may follow the interpolation, before they must grow. */
const PATIENCE = 6;

/** +1 above the target, −1 below it, and 0 if the error leaves it open. */
export const sideOf = ({ target }: Search, { price, error }: Sample): number =>
  Math.abs(price - target) <= error ? 0 : Math.sign(price - target);

/** Inverse interpolation through the last three samples, in the logarithm of the price above `floor`. */
function guessFrom(recent: readonly Sample[], target: number, floor: number, direction: number): number {
  const points = recent
    .filter(({ price, error }) => target <= floor || price - floor > error)
    .slice(-3)
    .map(({ at, price }) => [at, target > floor ? Math.log1p((price - target) / (target - floor)) : price - target]);
  // The logarithm has a slope near 1 at the money, and is steeper in the tails.
  if (points.length === 1) return points[0][0] - (direction * points[0][1]) / (1.2 + Math.abs(points[0][1]) / 2);
  const weightOf = (height: number, i: number): number =>
    points.reduce((weight, [, other], k) => (k === i ? weight : (weight * other) / (other - height)), 1);
  return points.length ? points.reduce((sum, [at, height], i) => sum + at * weightOf(height, i), 0) : NaN;
}

/**
 * Closes in on a crossing, as Brent's method does. `from` is a bracket, or one sample if the price is monotone.
 * `direction` is +1 where the price rises, and `floor` is a bound below it. The result is the sample nearest to the
 * target, which misses it if the price jumps, or if the range ends first.
 */
export function closeIn(search: Search, from: readonly Sample[], direction: number, floor = 0): Sample {
  const { target, range } = search;
  const miss = ({ price }: Sample): number => Math.abs(price - target);
  const isLeft = ({ price }: Sample): boolean => direction * (price - target) < 0;
  const recent = [...from];
  const strides = [Infinity, Infinity];
  for (let reach = 1; ;) {
    const last = recent[recent.length - 1];
    // A rough price, as from a coarse grid, is still met closely, so that pricing the solution gives the target back.
    const isMet = miss(last) <= Math.min(last.error / 4, 1e-8 * target);
    if (isMet || recent.filter((sample) => sideOf(search, sample) === 0).length >= 3) break;
    const [left, right] = [recent.findLast(isLeft), recent.findLast((sample) => !isLeft(sample))];
    let next = guessFrom(recent, target, floor, direction);
    if (left && right) {
      if (right.at - left.at <= RESOLUTION) return miss(left) < miss(right) ? left : right;
      const isQuick = Math.abs(next - last.at) < strides[strides.length - 2] / 2;
      if (!(next > left.at && next < right.at && isQuick)) next = (left.at + right.at) / 2;
    } else {
      const way = left ? 1 : -1;
      const stride = way * (next - last.at);
      const isTrusted = stride > 0 && stride < reach && (recent.length < PATIENCE || stride < strides.at(-1)! / 2);
      next = clamp(isTrusted ? next : last.at + way * reach, ...range);
      if (!isTrusted) reach *= 2;
      if (next === last.at) break;
    }
    strides.push(Math.abs(next - last.at));
    recent.push(search.sample(next));
  }
  return recent.reduce((best, sample) => (miss(sample) <= miss(best) ? sample : best));
}

/**
 * A nearby point on one side of a solution where the price is surely not the target; undefined if there is none up to
 * the end of the range. The error over the slope says where to look, and a sample confirms it.
 */
export function clearOf(search: Search, root: Sample, way: 1 | -1): number | undefined {
  const distance = ({ at }: Sample): number => Math.abs(at - root.at);
  const clear = search.samples
    .filter((sample) => sideOf(search, sample) !== 0)
    .sort((a, b) => distance(a) - distance(b));
  const known = clear.find(({ at }) => way * (at - root.at) > 0);
  const slope = clear.length ? Math.abs(clear[0].price - root.price) / distance(clear[0]) : 0;
  const first = slope > 0 ? (1.5 * (root.error + Math.abs(root.price - search.target))) / slope : 0.5;
  for (let reach = Math.max(first, RESOLUTION / 10); ; reach *= 4) {
    if (known && distance(known) <= 2 * reach) return known.at;
    const at = clamp(root.at + way * reach, ...search.range);
    if (sideOf(search, search.sample(at)) !== 0) return at;
    if (search.range.includes(at)) return undefined;
  }
}
