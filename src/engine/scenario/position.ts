// What the format says of a position: the fields that it makes optional, and how a refusal names a leg.
import { ScenarioError } from './error';
import type { DatedLeg, DatedScenario } from './types';

/** They take the place of what a position lets a scenario leave out, so that one schema checks both kinds. */
const STAND_INS = { option: { kind: 'european', right: 'call' }, strikes: [1], maturities: [0] };
export type OptionalField = keyof typeof STAND_INS;

/** For an input that has not been checked. A touch needs no strikes in any scenario. */
export function fieldsLeftOut(input: unknown): OptionalField[] {
  const given = input as Partial<DatedScenario> | undefined;
  if (given?.position === undefined) return [];
  return (Object.keys(STAND_INS) as OptionalField[]).filter(
    (field) => given[field] === undefined && !(field === 'strikes' && given.option?.kind === 'touch'),
  );
}

export function withStandIns(input: unknown): unknown {
  const fields = fieldsLeftOut(input);
  if (fields.length === 0) return input;
  return { ...(input as object), ...Object.fromEntries(fields.map((field) => [field, STAND_INS[field]])) };
}

/** A checked scenario, as it was given. */
export function withoutStandIns(parsed: DatedScenario, input: unknown): DatedScenario {
  const fields: string[] = fieldsLeftOut(input);
  return Object.fromEntries(Object.entries(parsed).filter(([field]) => !fields.includes(field))) as DatedScenario;
}

export const isOptionLeg = <Held extends DatedLeg>(leg: Held): leg is Extract<Held, { option: unknown }> =>
  'option' in leg;

/** Every option of a scenario, with the path of its field. */
export const optionsOf = ({ option, position = [] }: DatedScenario): [string, DatedScenario['option']][] => [
  ['option', option],
  ...position.flatMap((leg, i): [string, DatedScenario['option']][] =>
    isOptionLeg(leg) ? [[`position[${i}].option`, leg.option]] : [],
  ),
];

/** The field of a leg that stands for one of the scenario of that leg alone. Undefined for what all legs share. */
export function fieldInLeg(field: string, index: number): string | undefined {
  const own = field.replace(/^strikes.*/, 'strike').replace(/^maturities.*/, 'maturity');
  return /^(option|strike|maturity)\b/.test(own) ? `position[${index}].${own}` : undefined;
}

/** Runs a job on the scenario of one leg alone, and makes its refusal name the leg. */
export function inLeg<Result>(index: number, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const field = fieldInLeg(error.field, index);
    if (field) throw new ScenarioError(field, error.problem.replace('must all come', 'must come'));
    throw error.field === 'method' ? new ScenarioError('method', `for position[${index}], ${error.problem}`) : error;
  }
}
