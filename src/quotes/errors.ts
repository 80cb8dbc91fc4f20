import { LIMITS, ScenarioError } from '../engine/inputs';
import type { ImportChoices, SmileChoices } from './choices';

/** A file's text for a message: on one line, and short. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

type Choice = keyof (ImportChoices & SmileChoices) | 'greekUnits';

const REQUESTS: Partial<Record<Choice, string>> = {
  tenors: 'give the tenor of each of',
  roles: 'say which column is which, of',
};

/**
 * Thrown where a file can be read in more than one way. Call again with the choice that `field` names.
 *
 * @example
 * const imported = await importCurve(bytes, choices).catch(async (error) => {
 *   if (!(error instanceof ImportQuestion) || error.field !== 'unit') throw error;
 *   return importCurve(bytes, { ...choices, unit: await askUser(error.problem, error.options) });
 * });
 */
export class ImportQuestion extends ScenarioError {
  /** The choice that settles the question. */
  declare readonly field: Choice;
  /** The possible answers; none if any date will do. For `tenors`, the labels that need one; for `roles`, the headings. */
  readonly options: readonly string[];

  /**
   * @param field The choice that settles the question.
   * @param problem What is in doubt. The first options are added to it.
   * @param options The possible answers.
   */
  constructor(field: Choice, problem: string, options: readonly string[]) {
    const listed = options.slice(0, 12).map(quoted).join(', ') + (options.length > 12 ? ', …' : '');
    const request = REQUESTS[field] ?? 'choose one of';
    super(field, options.length > 0 ? `${problem}; ${request} ${listed}` : problem);
    this.options = options;
  }
}

export const fileError = (problem: string): ScenarioError => new ScenarioError('file', problem);

/** The table is about something else. Only for this reason may a sheet be passed over. */
export class NoQuotes extends ScenarioError {
  constructor(problem: string) {
    super('file', problem);
  }
}

export class TooManyTenors extends ScenarioError {
  constructor(count: number) {
    super('file', `has at least ${count} tenors; the limit is ${LIMITS.knots}`);
  }
}

/** The result, or the refusal. A fault of the program is still thrown. */
export function attempt<Result>(run: () => Result): Result | ScenarioError {
  try {
    return run();
  } catch (error) {
    if (error instanceof ScenarioError) return error;
    throw error;
  }
}

/** The quotes are of an underlying whose price is far from the scenario's spot. */
export class OtherSpot extends ScenarioError {
  /** The spot that the file shows, or else a guess from its strikes. */
  readonly suggested: { spot: number; isGuess: boolean };

  constructor(problem: string, spot: number, isGuess: boolean) {
    super('scenario', problem);
    this.suggested = { spot, isGuess };
  }
}

/** Refuses a value that is given, and is not one of those allowed. */
export function checkChoice(field: string, value: unknown, allowed: readonly string[]): void {
  if (value !== undefined && !allowed.includes(value as string))
    throw new ScenarioError(field, `must be one of ${allowed.join(' ')}, not ${quoted(String(value))}`);
}
