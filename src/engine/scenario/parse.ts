import { type BaseIssue, safeParse } from 'valibot';
import { linspace } from '../numerics/vector';
import { instantOf, withDatesAs, withoutTenors, yearsOf } from './calendar';
import { ScenarioError } from './error';
import { inYears } from './in-years';
import { LIMITS, SIZE_LIMIT, sizeLimitFor } from './limits';
import { fieldsLeftOut, isOptionLeg, optionsOf, withStandIns, withoutStandIns } from './position';
import { checkSchedules } from './schedules';
import { scenario } from './schema';
import { checkSliceLengths, checkSmile } from './smile';
import type { Axis, Dated, DatedScenario, PointsSpec, Scenario } from './types';

const shorten = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}…` : text);

function fieldOf({ path }: BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${shorten(String(key), 40)}`));
  return steps.join('').slice(1) || 'scenario';
}

/** The schema bounds every field but `view` and `position` to well under the limit. */
function checkSize(parsed: Scenario): void {
  if (parsed.view === undefined && !parsed.position) return;
  let text: string;
  try {
    text = JSON.stringify(parsed);
  } catch {
    throw new ScenarioError('view', 'must be plain JSON, and not nested without end');
  }
  if (text.length > LIMITS.bytes / 3 && new TextEncoder().encode(text).length > sizeLimitFor(text)) {
    throw new ScenarioError(parsed.position ? 'position' : 'view', `makes the scenario larger than ${SIZE_LIMIT}`);
  }
}

function checkPoints(field: string, { times, values }: Dated<PointsSpec>, today: string | undefined): void {
  if (values.length !== times.length) {
    throw new ScenarioError(
      `${field}.values`,
      `has ${values.length} entries for ${times.length} times; each time needs one`,
    );
  }
  const years = times.map((time, i) =>
    typeof time === 'number' ? time : yearsOf(time, today, `${field}.times[${i}]`),
  );
  const at = years.findIndex((time, i) => i > 0 && time <= years[i - 1]);
  if (at > 0) throw new ScenarioError(`${field}.times`, `must increase, but ${times[at]} follows ${times[at - 1]}`);
}

/** What the schema cannot see, and without which a scenario cannot even be shown. */
function checkStructure(parsed: Scenario, input: unknown): void {
  const { today } = parsed;
  if (today) instantOf(today, 'today');
  checkSize(parsed);
  checkSliceLengths(parsed);
  if (parsed.option.kind !== 'touch' && (input as Scenario).strikes === undefined)
    throw new ScenarioError('strikes', 'is missing');
  parsed.position?.forEach((leg, i) => {
    if (isOptionLeg(leg) && leg.option.kind !== 'touch' && leg.strike === undefined)
      throw new ScenarioError(`position[${i}].strike`, 'is missing');
  });
  for (const [part, terms] of [['model', parsed.model] as const, ...optionsOf(parsed)]) {
    for (const [name, value] of Object.entries(terms)) {
      if (typeof value === 'object' && 'kind' in value && value.kind === 'points')
        checkPoints(`${part}.${name}`, value, today);
    }
  }
}

function checkShape(given: unknown): DatedScenario {
  const input = withStandIns(given);
  const result = safeParse(scenario, input, { abortEarly: true });
  if (result.success) {
    checkSchedules(result.output);
    checkStructure(result.output, input);
    checkSmile(result.output);
    return result.output;
  }
  // A misspelt key also leaves a field missing. The misspelling is the cause, so it is the one to name.
  const [first] = result.issues;
  const others = first.message === 'is missing' ? safeParse(scenario, input).issues : undefined;
  const issue =
    others?.find(({ expected, path }) => expected === 'never' && path?.length === first.path?.length) ?? first;
  const also = issue === first ? '' : ` (${fieldOf(first)} is missing)`;
  throw new ScenarioError(fieldOf(issue), shorten(issue.message, 240) + also);
}

/** Checks each field on its own, and fills in `method` and `absorbAtZero`. Dates become years: this is for pricing. */
export const parseShape = (input: unknown): Scenario => inYears(checkShape(input));

/** `parseShape` for a function that prices the scenario's own option, and so cannot do with a position alone. */
export function parseOption(input: unknown): Scenario {
  const parsed = parseShape(input);
  const [missing] = fieldsLeftOut(input);
  if (missing) throw new ScenarioError(missing, 'is missing; to price the position, use valuation or thetascope risk');
  return parsed;
}

/** The checks of `parseShape`, but dates stay dates: this is for storing. */
export function parseDated(input: unknown): DatedScenario {
  const dated = checkShape(input);
  inYears(dated);
  return withoutStandIns(dated, input);
}

/** A number outside its range, unless it says how much to allocate; or a pattern of dividends that has run too long. */
function isOutOfRange(issue: BaseIssue<unknown>): boolean {
  const field = fieldOf(issue);
  return issue.type.endsWith('_value')
    ? !field.endsWith('.count')
    : issue.type === 'max_length' && field === 'model.dividends';
}

/**
 * For work in progress, which is stored as it stands. Every field has the right type and every date is real, but a number
 * may be out of range, a schedule out of order, or an expiry past. Tenors become years, as they do when typed.
 */
export function parseUnfinished(given: unknown): DatedScenario {
  const input = withStandIns(given);
  const result = safeParse(scenario, input);
  if (!result.typed || !(result.issues ?? []).every(isOutOfRange)) return withoutTenors(parseDated(given));
  checkStructure(result.output, input);
  const { today, model, option, maturities, position } = result.output;
  withDatesAs({ model, option, maturities, position }, (date, field) => yearsOf(date, today, field));
  return withoutTenors(withoutStandIns(result.output, given));
}

export function expandAxis(axis: Axis): number[] {
  return Array.isArray(axis) ? [...axis] : linspace(axis.from, axis.to, axis.count);
}
