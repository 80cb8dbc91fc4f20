// What the types allow and refuse today.
import {
  type AnyGreek,
  type DatedScenario,
  GREEKS,
  type Model,
  type Scenario,
  type ScenarioInput,
  inYears,
  methodsCovering,
  price,
  priceOne,
  valuation,
} from 'thetascope';

const model: Model = { kind: 'equity', spot: 60, rate: 0.02, yield: 0.01, volatility: 45 };
const option = { kind: 'european', right: 'call' } as const;
const scenario: Scenario = { version: 1, model, option, strikes: [60], maturities: [1] };
const dated: DatedScenario = { ...scenario, today: '2027-02-16T09:30', maturities: ['6M', '2027-02-16T16:00'] };
export const book: ScenarioInput = { version: 1, model, position: [{ quantity: 1, asset: 'cash', maturity: '1Y' }] };
export const methods = methodsCovering(inYears(dated));

export const numbers: number[] = [
  price(scenario, { greeks: true }).delta[0][0],
  price(scenario, { greeks: ['vanna'], spot: 61 }).greekError.vanna[0][0],
  price(scenario, { greeks: [...GREEKS, 'volga'] }).volga[0][0],
  priceOne({ model, option }, { strike: 60, maturity: '6M', greeks: ['delta'] }).delta,
  valuation(scenario, { greeks: true }).theta,
  valuation(scenario, { greeks: ['vega'] }).legs[0].vega,
];

declare const unsure: { flag: boolean; name: AnyGreek; list: AnyGreek[] };
export const absent: number[][][] = [
  // @ts-expect-error It was not asked for.
  price(scenario, { greeks: ['delta'] }).gamma,
  // @ts-expect-error It may not have been.
  price(scenario, { greeks: unsure.flag }).delta,
  // @ts-expect-error The same.
  price(scenario, { greeks: [unsure.name] }).delta,
  // @ts-expect-error The same.
  price(scenario, { greeks: unsure.list }).delta,
];

// @ts-expect-error There is no such Greek.
price(scenario, { greeks: ['charm'] });
// @ts-expect-error There is no such method.
export const wrong: Scenario = { version: 1, model, option, strikes: [60], maturities: [1], method: 'tree' };
