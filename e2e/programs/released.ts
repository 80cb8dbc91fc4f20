// Uses of the types that compiled against the release at 0fe3e9b, and so must always compile.
import {
  type Axis,
  type DatedScenario,
  type Greek,
  type MethodName,
  type Model,
  type PriceOptions,
  type Scenario,
  type Surface,
  decodeLink,
  inYears,
  methodsCovering,
  price,
  validate,
} from 'thetascope';

declare const scenario: Scenario;
declare const link: string;
declare const options: PriceOptions;

export const first: number = price(scenario).price[0][0];
export const method: MethodName = scenario.method;
export const named: Scenario['method'] = 'fd';
export const strikes: Axis = scenario.strikes;
export const absorbs = (model: Model): boolean => model.kind === 'equity' && model.absorbAtZero;
export const floors = ({ model }: Scenario): boolean => 'absorbAtZero' in model && model.absorbAtZero;
export const covered: boolean = methodsCovering(scenario).includes(validate(scenario).method);

const withStrike = (given: Scenario, strike: number): Scenario => ({ ...given, strikes: [strike] });
let opened = decodeLink(link);
opened = withStrike(opened, 90);
opened.method = 'fd';
export const history = [opened, inYears(decodeLink<DatedScenario>(link))];
history.push(scenario);

export const surfaces: Surface[] = [price(scenario, options), price(scenario, { greeks: true })];
export const typed: ReturnType<typeof price> = price(scenario, {});
export const greek = (name: Greek): number | undefined => price(scenario, { greeks: [name] })[name]?.[0][0];

// @ts-expect-error There is no such model.
scenario.model.kind = 'gold';
