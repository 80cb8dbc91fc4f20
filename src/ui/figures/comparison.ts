// The chosen method against finite differences, or a simulation.
import type { QuantitySurface } from '../../compute/jobs';
import { maxAbs } from '../../engine/numerics';
import { errorText, percent, short } from '../format';
import type { Frame, GridValues } from './grid';

/** A relative error means nothing where the price is below this share of the largest. */
const NEXT_TO_ZERO = 1e-3;
/** The colours span this share of the cells, so that a few outliers do not wash out the rest. */
const IN_COLOUR = 0.96;

/** A smaller percentage would need an exponent, and is still within this. */
const LEAST_PERCENT = 1e-5;

export interface Comparison extends GridValues {
  /** The largest gap and its cell, in words. */
  largest: string;
  verdict: string;
}

function whoseError(
  own: QuantitySurface,
  check: QuantitySurface,
  [ownError, checkError]: number[],
  relative: boolean,
): string {
  const text = (error: number): string =>
    relative ? `${errorText(Math.max(100 * error, LEAST_PERCENT), LEAST_PERCENT)}%` : errorText(error);
  if (own.method === check.method && own.error.flat().join() === check.error.flat().join())
    return 'Both sides are the same solver; choose another method to compare.';
  const estimates = `${own.method}\u00a0±\u00a0${text(ownError)}, check\u00a0±\u00a0${text(checkError)}`;
  if (checkError > 3 * ownError)
    return `The ${check.method === 'monte-carlo' ? 'simulation' : 'fd grid'}'s error dominates (${estimates}).`;
  return ownError > 3 * checkError
    ? `The method's own error dominates (${estimates}).`
    : `Neither error dominates (${estimates}).`;
}

export function compare(own: QuantitySurface, check: QuantitySurface, relative: boolean, frame: Frame): Comparison {
  const least = NEXT_TO_ZERO * maxAbs(check.price.flat());
  // An option that pays the underlying is worth less than nothing where the underlying can be.
  const magnitudes = check.price.map((row) => row.map(Math.abs));
  const scaled = (entry: (i: number, k: number) => number): number[][] =>
    magnitudes.map((row, i) =>
      row.map((size, k) =>
        !relative ? entry(i, k) : size > least && size > check.error[i][k] ? entry(i, k) / size : NaN,
      ),
    );
  const largest = (table: number[][]): number => maxAbs(table.flat().filter(Number.isFinite));
  const value = scaled((i, k) => own.price[i][k] - check.price[i][k]);
  const sizes = value
    .flat()
    .filter(Number.isFinite)
    .map(Math.abs)
    .sort((a, b) => a - b);
  const masked = relative && value.flat().some(Number.isNaN) ? ' Crossed: price next to zero.' : '';
  const most = largest(value);
  const row = value.findIndex((gaps) => gaps.some((gap) => Math.abs(gap) === most));
  const column = value[row]?.findIndex((gap) => Math.abs(gap) === most);
  const where =
    row < 0
      ? ''
      : ` at ${frame.hasSpots ? 'S' : 'K'}\u00a0=\u00a0${short(own.strikes[column], 6)}, T\u00a0=\u00a0${short(own.maturities[row], 3)}`;
  const gap = `${relative ? percent(most) : short(most, 2)}${where}`;
  // A method this far out has few digits left in the readout, too few to show the gap.
  const isCoarse = row >= 0 && own.error[row][column] > 0.01 * Math.abs(own.price[row][column]);
  const prices = isCoarse ? `: ${short(own.price[row][column], 3)} against ${short(check.price[row][column], 3)}` : '';
  // Whose the gap is must be judged where it is.
  const errors = [own, check].map(({ error }) =>
    row < 0 ? 0 : error[row][column] / (relative ? magnitudes[row][column] : 1),
  );
  const verdict =
    row < 0
      ? 'Every price is next to zero, so none has a relative error.'
      : `Largest gap ${gap}${prices}. ${whoseError(own, check, errors, relative)}${masked}`;
  return {
    name: relative ? 'Relative error' : 'Absolute error',
    strikes: own.strikes,
    maturities: own.maturities,
    value,
    isShare: relative,
    largest: gap,
    signed: true,
    saturation: sizes[Math.ceil(IN_COLOUR * (sizes.length - 1))],
    ...frame,
    verdict,
  };
}
