// A scenario in words, for headings, captions and the list of changes since the pin.
import type { Axis, CurveSpec, Option, Scenario } from '../engine';
import { DEFAULT_FD, contractOf } from '../engine/inputs';
import { sidesOf } from '../state/contract';
import { fieldAt } from '../state/document';
import { type Field, conventionsOf } from './conventions';
import { short } from './format';
import { type Unit, shown } from './units';

export function styleName(option: Option): string {
  const barrier = (knock: string): string =>
    ({ up: `Up-and-${knock}`, down: `Down-and-${knock}`, double: `Double knock-${knock}` })[sidesOf(option)];
  const style =
    option.kind === 'barrier' ? barrier(option.knock) : { american: 'American', european: 'European' }[option.kind];
  return `${style} ${option.right}`;
}

export const contractName = ({ model, option }: Scenario): string =>
  `${styleName(option)} on ${conventionsOf(model).underlying}`;

export const amount = (value: number, unit: Unit, digits = 6): string =>
  `${short(shown(value, unit), digits)}${unit.power ? unit.suffix : ''}`;

function curveText(spec: CurveSpec, unit: Unit): string {
  if (typeof spec === 'number') return amount(spec, unit);
  if (spec.kind === 'formula') return spec.text;
  if (spec.kind === 'exponential') {
    const { initial, decay, final = 0 } = spec;
    const fading = `${amount(initial - final, unit)} exp(${short(-decay, 6)} t)`;
    return final ? `${amount(final, unit)} + ${fading}`.replace('+ −', '− ') : fading;
  }
  const point = (i: number): string => `${amount(spec.values[i], unit, 4)} at ${short(spec.times[i], 3)}`;
  const { length } = spec.times;
  const listed =
    length <= 6
      ? spec.times.map((_, i) => point(i)).join(', ')
      : `${length} points, ${point(0)} to ${point(length - 1)}`;
  return `${spec.interpolation} (${listed})`;
}

export const axisText = (axis: Axis): string =>
  Array.isArray(axis)
    ? `${axis.length} from ${short(Math.min(...axis))} to ${short(Math.max(...axis))}`
    : `${axis.count} from ${short(axis.from)} to ${short(axis.to)}`;

export interface Fact {
  label: string;
  symbol?: string;
  text: string;
  /** Tells apart values that read alike. */
  exact: string;
}

const factsOf = (scenario: Scenario, fields: Field[]): Fact[] =>
  fields.flatMap(({ path, label, symbol, unit }): Fact[] => {
    const spec = fieldAt(scenario, path) as CurveSpec | undefined;
    return spec === undefined ? [] : [{ label, symbol, text: curveText(spec, unit), exact: JSON.stringify(spec) }];
  });

export function marketFacts(scenario: Scenario): Fact[] {
  const { model } = scenario;
  const facts = factsOf(scenario, conventionsOf(model).fields);
  if ('absorbAtZero' in model) facts.push(plainFact('Floor at zero', model.absorbAtZero ? 'on' : 'off'));
  return facts;
}

export function contractFacts(scenario: Scenario): Fact[] {
  const { upper, lower } = conventionsOf(scenario.model);
  const facts = factsOf(scenario, [upper, lower]);
  const { rebate } = contractOf(scenario.option);
  if (rebate) facts.push(plainFact('Rebate', short(rebate, 6)));
  return facts;
}

/** Everything that bears on the true price. */
const termsOf = (scenario: Scenario): Fact[] => [...marketFacts(scenario), ...contractFacts(scenario)];

const plainFact = (label: string, text: string): Fact => ({ label, text, exact: text });

export function gridText({ fd }: Scenario): string {
  const { nodes, timeStep } = { ...DEFAULT_FD, ...fd };
  return `${nodes} nodes, Δt = ${short(timeStep)}`;
}

export function methodText(scenario: Scenario): string {
  const { method, numerics = {} } = scenario;
  if (method.startsWith('fd')) return `${method}, ${gridText(scenario)}`;
  const { accuracy, unknowns, regularisation } = numerics;
  const own = [
    unknowns !== undefined && `${unknowns} unknowns`,
    regularisation !== undefined && `λ = ${short(regularisation, 2)}`,
  ];
  return [method, ...(method === 'fredholm' ? own : [accuracy])].filter(Boolean).join(', ');
}

export function changesBetween(before: Scenario, after: Scenario): { label: string; from: string; to: string }[] {
  const [was, is] = [before, after].map((scenario) => [
    plainFact('Contract', contractName(scenario)),
    ...termsOf(scenario),
    plainFact('Method', methodText(scenario)),
    plainFact('Strikes', axisText(scenario.strikes)),
    plainFact('Maturities', axisText(scenario.maturities)),
  ]);
  return [...new Set([...is, ...was].map(({ label }) => label))].flatMap((label) => {
    const [from, to] = [was, is].map((facts) => facts.find((fact) => fact.label === label));
    if (from?.exact === to?.exact) return [];
    return { label, from: from?.text ?? 'none', to: from?.text === to?.text ? 'edited' : (to?.text ?? 'none') };
  });
}

export const phraseOf = ({ label, symbol, text }: Fact): string =>
  symbol ? `${symbol.replace('_0', '(0)')} = ${text}` : `${label.toLowerCase()} ${text}`;

/** Plain text, a phrase for each term. */
export const parametersOf = (scenario: Scenario): string[] => termsOf(scenario).map(phraseOf);
