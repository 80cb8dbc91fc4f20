import { type BaseIssue, safeParse } from 'valibot';
import { linspace } from '../numerics/vector';
import { ScenarioError } from './error';
import { LIMITS } from './limits';
import { scenario } from './schema';
import type { Axis, Scenario } from './types';

const shorten = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}…` : text);

function fieldOf({ path }: BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${shorten(String(key), 40)}`));
  return steps.join('').slice(1) || 'scenario';
}

/** The schema bounds every field but `view`, so only a scenario with a view can be too large. */
function checkSize(parsed: Scenario): void {
  if (parsed.view === undefined) return;
  let text: string;
  try {
    text = JSON.stringify(parsed);
  } catch {
    throw new ScenarioError('view', 'must be plain JSON, and not nested without end');
  }
  if (text.length > LIMITS.bytes / 3 && new TextEncoder().encode(text).length > LIMITS.bytes) {
    throw new ScenarioError('view', 'makes the scenario larger than the limit of 1 MB');
  }
}

/** Checks each field on its own, and fills in `method` and `absorbAtZero`. */
export function parseShape(input: unknown): Scenario {
  const result = safeParse(scenario, input, { abortEarly: true });
  if (result.success) {
    checkSize(result.output);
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

export function expandAxis(axis: Axis): number[] {
  return Array.isArray(axis) ? [...axis] : linspace(axis.from, axis.to, axis.count);
}
