// A scenario in words, for headings, captions and the list of changes since the pin.
import type { Quantity } from '../compute/jobs';
import type { Axis, CurveSpec, Scenario } from '../engine';
import { DEFAULT_FD, contractOf } from '../engine/inputs';
import { sidesOf } from '../state/contract';
import { fieldAt } from '../state/document';
import { conventionsOf } from './conventions';
import { short } from './format';
import { type Unit, shown } from './units';

export const QUANTITY_NAMES: Record<Quantity, string> = {
  price: 'Price',
  delta: 'Delta',
  gamma: 'Gamma',
  vega: 'Vega',
  rho: 'Rho',
  theta: 'Theta',
  hit: 'Hit probability',
  premium: 'Early-exercise premium',
};

export function contractName({ model, option }: Scenario): string {
  const barrier = (knock: string): string =>
    ({ up: `Up-and-${knock}`, down: `Down-and-${knock}`, double: `Double knock-${knock}` })[sidesOf(option)];
  const style =
    option.kind === 'barrier' ? barrier(option.knock) : { american: 'American', european: 'European' }[option.kind];
  return `${style} ${option.right} on ${conventionsOf(model).underlying}`;
}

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

const axisText = (axis: Axis): string =>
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

/** Everything that bears on the true price. */
function termsOf(scenario: Scenario): Fact[] {
  const { model, option } = scenario;
  const { fields, upper, lower } = conventionsOf(model);
  const facts = [...fields, upper, lower].flatMap(({ path, label, symbol, unit }): Fact[] => {
    const spec = fieldAt(scenario, path) as CurveSpec | undefined;
    return spec === undefined ? [] : [{ label, symbol, text: curveText(spec, unit), exact: JSON.stringify(spec) }];
  });
  const { rebate } = contractOf(option);
  if (rebate) facts.push(plainFact('Rebate', short(rebate, 6)));
  if ('absorbAtZero' in model) facts.push(plainFact('Floor at zero', model.absorbAtZero ? 'on' : 'off'));
  return facts;
}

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

/** Plain text, a phrase for each term. */
export const parametersOf = (scenario: Scenario): string[] =>
  termsOf(scenario).map(({ label, symbol, text }) =>
    symbol ? `${symbol.replace('_0', '(0)')} = ${text}` : `${label.toLowerCase()} ${text}`,
  );
