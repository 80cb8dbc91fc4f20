/**
 * Bad input. The message names the field, what is wrong and what is allowed.
 *
 * @example
 * try {
 *   price({ ...scenario, strikes: [] });
 * } catch (error) {
 *   if (error instanceof ScenarioError) console.log(error.field, error.problem);
 * }
 */
export class ScenarioError extends Error {
  override readonly name = 'ScenarioError';
  /** The path of the field at fault, such as `model.volatility`. */
  readonly field: string;
  /** The message without the field. */
  readonly problem: string;

  constructor(field: string, problem: string) {
    super(`${field}: ${problem}`);
    this.field = field;
    this.problem = problem;
  }
}

/** A number for a message: short, and free of rounding noise. */
export const shortNumber = (value: number): string => String(Number(value.toPrecision(4)));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
