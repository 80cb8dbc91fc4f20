import { type BaseIssue, safeParse } from 'valibot';
import { linspace } from '../numerics/vector';
import { withDatesAs, yearsOf } from './calendar';
import { ScenarioError } from './error';
import { inYears } from './in-years';
import { LIMITS, SIZE_LIMIT, sizeLimitFor } from './limits';
import { checkSchedules } from './schedules';
import { scenario } from './schema';
import { checkSliceLengths, checkSmile } from './smile';
import type { Axis, Dated, DatedScenario, PointsSpec, Scenario } from './types';

const shorten = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}…` : text);

function fieldOf({ path }: BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${shorten(String(key), 40)}`));
  return steps.join('').slice(1) || 'scenario';
}

/** The schema bounds every field but `view` to well under the limit, so only a scenario with a view can be too large. */
function checkSize(parsed: Scenario): void {
  if (parsed.view === undefined) return;
  let text: string;
  try {
    text = JSON.stringify(parsed);
  } catch {
    throw new ScenarioError('view', 'must be plain JSON, and not nested without end');
  }
  if (text.length > LIMITS.bytes / 3 && new TextEncoder().encode(text).length > sizeLimitFor(text)) {
    throw new ScenarioError('view', `makes the scenario larger than ${SIZE_LIMIT}`);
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
  if (today) yearsOf(today, today, 'today');
  checkSize(parsed);
  checkSliceLengths(parsed);
  if (parsed.option.kind !== 'touch' && (input as Scenario).strikes === undefined)
    throw new ScenarioError('strikes', 'is missing');
  for (const part of ['model', 'option'] as const) {
    for (const [name, value] of Object.entries(parsed[part])) {
      if (typeof value === 'object' && 'kind' in value && value.kind === 'points')
        checkPoints(`${part}.${name}`, value, today);
    }
  }
}

function checkShape(input: unknown): DatedScenario {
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

/** The same checks, but dates stay dates: this is for storing. */
export function parseDated(input: unknown): DatedScenario {
  const dated = checkShape(input);
  inYears(dated);
  return dated;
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
 * may be out of range, a schedule out of order, or an expiry past.
 */
export function parseUnfinished(input: unknown): DatedScenario {
  const result = safeParse(scenario, input);
  if (!result.typed || !(result.issues ?? []).every(isOutOfRange)) return parseDated(input);
  checkStructure(result.output, input);
  const { today, model, option, maturities } = result.output;
  withDatesAs({ model, option, maturities }, (date, field) => yearsOf(date, today, field));
  return result.output;
}

export function expandAxis(axis: Axis): number[] {
  return Array.isArray(axis) ? [...axis] : linspace(axis.from, axis.to, axis.count);
}
