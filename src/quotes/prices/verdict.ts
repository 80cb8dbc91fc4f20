// Gaps against the tolerance, and what they come to.
import { counted, shortNumber } from '../../engine/inputs';
import { timesPowerOfTen } from '../text/number';
import type { CheckedRow, Comparison, PriceCheck } from './types';

type Tolerance = Pick<PriceCheck, 'tolerance' | 'relative'>;

/** The gap as a share of our number. It is infinite if only ours is 0. */
export const relativeGap = ({ gap, ours }: Pick<Comparison, 'gap' | 'ours'>): number => gap && gap / Math.abs(ours);

export const toleranceText = ({ tolerance, relative }: Tolerance): string =>
  relative ? `${timesPowerOfTen(tolerance, 2)}%` : String(tolerance);

const allowedBy = ({ tolerance, relative }: Tolerance, ours: number): number =>
  tolerance * (relative ? Math.abs(ours) : 1);

export function compared(
  { value: theirs, rounding }: { value: number; rounding: number },
  [ours, error]: [number, number],
  tolerance: Tolerance,
): Comparison {
  const gap = theirs - ours;
  const size = Math.abs(gap);
  const within = size <= error ? 'error' : size <= error + rounding ? 'rounding' : undefined;
  return { theirs, rounding, ours, error, gap, passes: size <= allowedBy(tolerance, ours), ...(within && { within }) };
}

const greeksOf = ({ greeks = {} }: CheckedRow): Comparison[] => Object.values(greeks);
export const passesWhole = (row: CheckedRow): boolean => row.passes && greeksOf(row).every(({ passes }) => passes);

function tally(all: Comparison[], noun: string, limit: string): string[] {
  const failed = all.filter(({ passes }) => !passes);
  const explained = failed.filter(({ within }) => within).length;
  if (failed.length === 0)
    return all.length === 0
      ? []
      : [
          `${all.length === 1 ? `the one ${noun} checked is` : `all ${all.length} ${noun}s checked are`} within ${limit}`,
        ];
  return [
    `${failed.length} of ${counted(all.length, noun)} ${failed.length === 1 ? 'differs' : 'differ'} by more than ${limit}`,
    ...(explained ? [`${explained} of them by no more than our own error and the rounding of their digits`] : []),
  ];
}

function largestGap(worst: CheckedRow, { relative }: Tolerance): string {
  const isShare = relative && Number.isFinite(relativeGap(worst));
  const gap = isShare ? `${shortNumber(100 * relativeGap(worst))}%` : shortNumber(worst.gap);
  return `the largest gap ${worst.greeks ? 'in price ' : ''}is ${gap}, on line ${worst.line}`;
}

/** Puts the rows in order, and sums them up. */
export function withVerdict(check: Omit<PriceCheck, 'verdict' | 'summary'>): PriceCheck {
  const sizeOf = (row: CheckedRow): number =>
    Math.min(Number.MAX_VALUE, Math.abs(check.relative ? relativeGap(row) : row.gap));
  const byGap = check.rows.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const [failed, greeks] = [byGap.filter((row) => !passesWhole(row)), byGap.flatMap(greeksOf)];
  const unchecked = check.unchecked.toSorted((a, b) => a.line - b.line);
  const isRough = ({ error, ours }: Comparison): boolean => error > allowedBy(check, ours);
  const rough = byGap.filter((row) => [row, ...greeksOf(row)].some(isRough)).length;
  const verdict = failed.length ? 'fail' : unchecked.length ? 'incomplete' : 'pass';
  const clauses = [
    ...tally(byGap, 'price', toleranceText(check)),
    ...tally(greeks, 'Greek', toleranceText(check)),
    ...byGap.slice(0, 1).map((worst) => largestGap(worst, check)),
    ...(unchecked.length ? [`${unchecked.length} could not be checked`] : []),
  ];
  return {
    verdict,
    summary: `${verdict}: ${clauses.join('; ')}`,
    ...check,
    rows: [...failed, ...byGap.filter(passesWhole)],
    unchecked,
    notes: rough ? [...check.notes, `our own error is above the tolerance in ${counted(rough, 'row')}`] : check.notes,
  };
}
