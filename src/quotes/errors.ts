import { LIMITS, ScenarioError } from '../engine/inputs';
import type { ImportChoices } from './choices';

/** A file's text for a message: on one line, and short. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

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
  declare readonly field: keyof ImportChoices;
  /** The possible answers; none if any date will do. For `tenors`, the labels that need one. */
  readonly options: readonly string[];

  /**
   * @param field The choice that settles the question.
   * @param problem What is in doubt. The first options are added to it.
   * @param options The possible answers.
   */
  constructor(field: keyof ImportChoices, problem: string, options: readonly string[]) {
    const listed = options.slice(0, 12).map(quoted).join(', ') + (options.length > 12 ? ', …' : '');
    const request = field === 'tenors' ? 'give the tenor of each of' : 'choose one of';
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
