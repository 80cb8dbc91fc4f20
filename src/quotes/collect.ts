// The last step of any reading: one value a tenor, in order.
import { LIMITS } from '../engine/inputs';
import { type ImportChoices, type QuoteKind, isRate } from './choices';
import { TooManyTenors, fileError, quoted } from './errors';
import type { LeftOut, LeftOutList, Reading } from './reading';
import { UNSAVED } from './tables/cell';
import { isMissing } from './text/kind';
import { readTime, tenorLabel } from './text/tenor';

export interface Candidate {
  /** In years. */
  tenor: number;
  label: string;
  /** As it is written, and as a decimal if it is a number. */
  cell: string;
  value?: number;
  line: number;
  /** Why it cannot be trusted. */
  flaw?: string;
}

export const whyNoNumber = (cell: string): string =>
  isMissing(cell)
    ? 'it has no value'
    : cell === UNSAVED
      ? 'its formula has no saved value'
      : `${quoted(cell)} is not a number`;

/** A name is a label in the file; failing that, a tenor. */
function omittedFrom(candidates: Candidate[], names: readonly string[], notes: string[]): Map<Candidate, string> {
  const omitted = new Map<Candidate, string>();
  for (const name of names) {
    const years = readTime(name) ?? NaN;
    const labelled = candidates.filter(({ label }) => label.toLowerCase() === name.trim().toLowerCase());
    const found =
      labelled.length > 0
        ? labelled
        : candidates.filter(({ tenor }) => Math.abs(tenor - years) < 1e-9 || tenorLabel(tenor) === name);
    found.forEach((candidate) => omitted.set(candidate, name));
    if (found.length === 0) notes.push(`There is no ${quoted(name)} to leave out.`);
  }
  return omitted;
}

/** Such quotes are read as they stand, but are more often a slip than a rate. */
function remarksOn(kept: Candidate[], quotes: QuoteKind): string[] {
  if (!isRate(quotes)) return [];
  const tenorsWhere = (holds: (size: number) => boolean): string =>
    kept.flatMap(({ tenor, value = 0 }) => (holds(Math.abs(value)) ? tenorLabel(tenor) : [])).join(', ');
  const [zero, huge] = [tenorsWhere((size) => size === 0), tenorsWhere((size) => size > 1)];
  const isFarFromZero = kept.every(({ value = 0 }) => value === 0 || value > 0.01) && kept.some(({ value }) => value);
  return [
    ...(zero && isFarFromZero ? [`The rate at ${zero} is exactly 0. If that marks a gap, leave it out.`] : []),
    ...(huge ? [`The rate at ${huge} is beyond 100%. Check the unit.`] : []),
  ];
}

export function collect(
  candidates: Candidate[],
  { quotes, omit = [] }: ImportChoices,
  leftOut: LeftOutList,
  notes: string[],
): Pick<Reading, 'quotes' | 'labels'> {
  const omitted = omittedFrom(candidates, omit, notes);
  const kept: (Candidate & { value: number })[] = [];
  for (const candidate of candidates.toSorted((a, b) => a.tenor - b.tenor)) {
    const { tenor, cell, value, line, flaw } = candidate;
    const [last, name] = [kept.at(-1), omitted.get(candidate)];
    const skip = (why: string, more?: Partial<LeftOut>): void =>
      leftOut.add(() => ({ where: `${tenorLabel(tenor)} on line ${line}`, why, ...more }));
    if (name !== undefined) skip('you chose to', { label: candidate.label, omitted: { name, tenor } });
    else if (flaw) skip(flaw);
    else if (value === undefined) skip(whyNoNumber(cell));
    else if (tenor < 0 || (tenor === 0 && quotes !== 'forward')) skip('it is not in the future');
    else if (tenor > 2 * LIMITS.maturity) skip(`it is beyond ${2 * LIMITS.maturity} years`);
    else if (last?.tenor !== tenor) kept.push({ ...candidate, value });
    else if (last.value === value) skip('it is a repeat');
    else {
      throw fileError(
        `gives ${tenorLabel(tenor)} twice: ${quoted(last.cell)} on line ${last.line} and ${quoted(cell)} on line ${line}`,
      );
    }
  }
  if (kept.length === 0) {
    const [first] = leftOut.entries();
    throw fileError(`has no usable quote${first ? ` (${first.where}: ${first.why})` : ''}`);
  }
  if (kept.length > LIMITS.knots) throw new TooManyTenors(kept.length);
  notes.push(...remarksOn(kept, quotes));
  return {
    quotes: { times: kept.map(({ tenor }) => tenor), values: kept.map(({ value }) => value) },
    labels: kept.map(({ label }) => label),
  };
}
