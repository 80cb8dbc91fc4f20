// A scenario in words, for headings, captions and the list of changes since the pin.
import type { CurveSpec, DatedLeg, DatedScenario, Option, Time } from '../engine';
import {
  DEFAULT_FD,
  DEFAULT_MONTE_CARLO,
  type Dated,
  type Monitoring,
  type SmileSpec,
  counted,
  fieldAt,
  hasFloor,
  isLognormal,
  isOptionLeg,
  smileOf,
} from '../engine/inputs';
import { isWatched, sidesOf } from '../state/contract';
import type { Dividend } from '../state/dividends';
import { patternOf } from '../state/patterns';
import { type Field, conventionsOf } from './conventions';
import { asTyped, digitsOf, percent, short, signed } from './format';
import { type Unit, shown } from './units';

const PAYOFF_NAMES = { vanilla: '', digital: 'digital ', asset: 'asset-or-nothing ' };

export function styleName(option: Dated<Option>): string {
  const sides = { up: 'Up', down: 'Down', double: 'Double' }[sidesOf(option)];
  if (option.kind === 'touch') return `${sides} ${option.pays === 'if-untouched' ? 'no' : 'one'}-touch`;
  const knock =
    'knock' in option && option.knock && `${sides}${sides === 'Double' ? ' knock-' : '-and-'}${option.knock}`;
  const exercise = { american: 'American', bermudan: 'Bermudan', european: 'European', barrier: '' }[option.kind];
  const style = exercise && knock ? `${exercise} ${knock.toLowerCase()}` : exercise || knock;
  return `${style} ${PAYOFF_NAMES[('payoff' in option && option.payoff) || 'vanilla']}${option.right}`;
}

/** `name` is what is held, if that is not the scenario's option. */
export const contractName = ({ model, option }: DatedScenario, name = styleName(option)): string =>
  `${name} on ${conventionsOf(model).underlying}${smileOf(model) ? ', with a smile' : isLognormal(model) ? ', lognormal' : ''}`;

export const whenText = (time: Time, digits = 4): string => (typeof time === 'string' ? time : short(time, digits));

/** All of a short list, or the ends of a long one. */
function listText<Entry>(
  entries: readonly Entry[],
  write: (entry: Entry, i: number) => string,
  noun: string,
  most = 6,
): string {
  const { length } = entries;
  if (length === 0) return `no ${noun}`;
  return length <= most
    ? entries.map(write).join(', ')
    : `${length} ${noun}, ${write(entries[0], 0)} to ${write(entries[length - 1], length - 1)}`;
}

function scheduleText(schedule: Dated<Monitoring>): string {
  if ('every' in schedule) return patternOf(schedule.every) ?? `every ${short(schedule.every)} y`;
  if ('times' in schedule) return `at ${listText(schedule.times, (time) => whenText(time), 'dates', 4)}`;
  return `in ${listText(schedule.windows, ([from, to]) => `[${whenText(from)}, ${whenText(to)}]`, 'windows', 3)}`;
}

export function sizeText({ amount: cash, share }: Dividend): string {
  return [cash && asTyped(cash), share && percent(share, 6)].filter(Boolean).join(' + ') || '0';
}

const dividendText = (dividend: Dividend): string => `${sizeText(dividend)} at ${whenText(dividend.time)}`;

export const amount = (value: number, unit: Unit, digits = digitsOf(shown(value, unit))): string =>
  `${short(shown(value, unit), digits)}${unit.power ? unit.suffix : ''}`;

export function curveText(spec: Dated<CurveSpec>, unit: Unit): string {
  if (typeof spec === 'number') return amount(spec, unit);
  if (spec.kind === 'formula') return spec.text;
  if (spec.kind === 'exponential') {
    const { initial, decay, final = 0 } = spec;
    const fading = `${amount(initial - final, unit)} exp(${short(-decay, 6)} t)`;
    return final ? `${amount(final, unit)} + ${fading}`.replace('+ −', '− ') : fading;
  }
  const point = (time: Time, i: number): string => `${amount(spec.values[i], unit, 4)} at ${whenText(time, 3)}`;
  return `${spec.interpolation} (${listText(spec.times, point, 'points')})`;
}

function smileText(smile: Dated<SmileSpec>): string {
  if (smile.kind === 'cev') return `CEV, β = ${asTyped(smile.beta)}`;
  const { riskReversal, butterfly, count } = smile.fit ?? {};
  if (riskReversal !== undefined && butterfly !== undefined)
    return `risk reversal ${short(100 * riskReversal, 6)}, butterfly ${short(100 * butterfly, 6)}`;
  return `table, ${counted(smile.slices.length, 'slice')}${count ? `, fitted to ${counted(count, 'quote')}` : ''}`;
}

export function axisText(axis: DatedScenario['maturities']): string {
  if (!Array.isArray(axis)) return `${axis.count} from ${whenText(axis.from)} to ${whenText(axis.to)}`;
  // Years and dates have no order between them here, so a mixed list is taken as it stands.
  const ordered = axis.toSorted((a, b) => (a < b ? -1 : Number(a > b)));
  return `${axis.length} from ${whenText(ordered[0])} to ${whenText(ordered[axis.length - 1])}`;
}

const [FLOOR, WATCHED] = ['Floor at zero', 'Watched'];

export interface Fact {
  label: string;
  symbol?: string;
  text: string;
  /** Tells apart values that read alike. */
  exact: string;
}

const factsOf = (scenario: DatedScenario, fields: Field[]): Fact[] =>
  fields.flatMap(({ path, label, symbol, unit }): Fact[] => {
    const spec = fieldAt(scenario, path) as Dated<CurveSpec> | string | undefined;
    if (spec === undefined) return [];
    return [
      { label, symbol, text: typeof spec === 'string' ? spec : curveText(spec, unit), exact: JSON.stringify(spec) },
    ];
  });

export function marketFacts(scenario: DatedScenario): Fact[] {
  const { model } = scenario;
  const facts = factsOf(scenario, conventionsOf(model).fields);
  const smile = smileOf(model);
  if (smile) facts.push(plainFact('Smile', smileText(smile), smile));
  if ('absorbAtZero' in model && !isLognormal(model)) facts.push(plainFact(FLOOR, hasFloor(model) ? 'on' : 'off'));
  if ('dividends' in model && model.dividends?.length)
    facts.push(plainFact('Dividends', listText(model.dividends, dividendText, 'payments', 4), model.dividends));
  if (scenario.today) facts.push(plainFact('Today', scenario.today));
  return facts;
}

export function contractFacts(scenario: DatedScenario): Fact[] {
  const { upper, lower } = conventionsOf(scenario.model);
  const facts = factsOf(scenario, [upper, lower]);
  const { option } = scenario;
  if ('rebate' in option && option.rebate) facts.push(plainFact('Rebate', asTyped(option.rebate)));
  if (option.kind === 'touch') facts.push(plainFact('Pays', option.pays === 'at-hit' ? '1 at the hit' : '1 at expiry'));
  if (isWatched(option) && option.monitoring)
    facts.push(plainFact(WATCHED, scheduleText(option.monitoring), option.monitoring));
  if ('exercise' in option) facts.push(plainFact('Exercisable', scheduleText(option.exercise), option.exercise));
  return facts;
}

/** What a leg is, but for its quantity, strike and expiry. */
export function legName(scenario: DatedScenario, leg: DatedLeg): string {
  if (!isOptionLeg(leg)) return leg.asset === 'cash' ? 'Cash' : 'Underlying';
  return [styleName(leg.option), ...contractFacts({ ...scenario, option: leg.option }).map(phraseOf)].join(', ');
}

/** "−2 × American put, K = 100, T = 1, cost 8.1". A leg's id is left out, since it is the user's own text. */
export function legText(scenario: DatedScenario, leg: DatedLeg): string {
  const terms = [
    `${signed(asTyped(leg.quantity))} × ${legName(scenario, leg)}`,
    isOptionLeg(leg) && leg.option.right && `K = ${asTyped(leg.strike!)}`,
    'maturity' in leg && `T = ${whenText(leg.maturity, 6)}`,
    leg.cost !== undefined && `cost ${asTyped(leg.cost)}`,
  ];
  return terms.filter(Boolean).join(', ');
}

const MOST_LEGS = 8;

/** The first few legs one by one, and the rest together. */
export function legFacts(scenario: DatedScenario): Fact[] {
  const legs = scenario.position ?? [];
  const rest = legs.slice(MOST_LEGS);
  const facts = legs
    .slice(0, MOST_LEGS)
    .map((leg, i) => plainFact(`Leg ${i + 1}`, legText(scenario, leg), { ...leg, id: undefined }));
  return rest.length > 0 ? [...facts, plainFact('Other legs', String(rest.length), rest)] : facts;
}

export const positionName = (scenario: DatedScenario): string =>
  contractName(scenario, scenario.position && `Position of ${counted(scenario.position.length, 'leg')}`);

/** Everything that bears on the true price. */
export const termsOf = (scenario: DatedScenario): Fact[] => [...marketFacts(scenario), ...contractFacts(scenario)];

const plainFact = (label: string, text: string, exact: unknown = text): Fact => ({
  label,
  text,
  exact: JSON.stringify(exact),
});

export function gridText({ fd }: DatedScenario): string {
  const { nodes, timeStep } = { ...DEFAULT_FD, ...fd };
  return `${nodes} nodes, Δt = ${short(timeStep)}`;
}

/** The settings of a method that the heatmap can compare with. */
export function settingsText(scenario: DatedScenario): string {
  if (scenario.method !== 'monte-carlo') return gridText(scenario);
  const { paths, seed } = { ...DEFAULT_MONTE_CARLO, ...scenario.monteCarlo };
  return `${paths.toLocaleString('en-GB')} paths, seed ${seed}`;
}

export const referenceName = (method: string): string =>
  method === 'monte-carlo' ? 'Monte Carlo' : 'Finite differences';

export function methodText(scenario: DatedScenario): string {
  const { method, numerics = {} } = scenario;
  if (method.startsWith('fd') || method === 'monte-carlo') return `${method}, ${settingsText(scenario)}`;
  const { accuracy, unknowns, regularisation } = numerics;
  const own = [
    unknowns !== undefined && `${unknowns} unknowns`,
    regularisation !== undefined && `λ = ${short(regularisation, 2)}`,
  ];
  return [method, ...(method === 'fredholm' ? own : [accuracy])].filter(Boolean).join(', ');
}

export function changesBetween(
  before: DatedScenario,
  after: DatedScenario,
): { label: string; from: string; to: string }[] {
  const [was, is] = [before, after].map((scenario) => [
    plainFact('Contract', `${styleName(scenario.option)} on ${conventionsOf(scenario.model).underlying}`),
    plainFact('Dynamics', isLognormal(scenario.model) ? 'lognormal' : 'normal'),
    ...termsOf(scenario),
    ...legFacts(scenario),
    plainFact('Method', methodText(scenario)),
    plainFact('Strikes', axisText(scenario.strikes)),
    plainFact('Maturities', axisText(scenario.maturities)),
  ]);
  return [...new Set([...is, ...was].map(({ label }) => label))].flatMap((label) => {
    const [from, to] = [was, is].map((facts) => facts.find((fact) => fact.label === label));
    // A lognormal price needs no floor, so its going is no news.
    if (from?.exact === to?.exact || (label === FLOOR && !(from && to))) return [];
    const unset = label === WATCHED ? 'always' : 'none';
    return { label, from: from?.text ?? unset, to: from?.text === to?.text ? 'edited' : (to?.text ?? unset) };
  });
}

export const phraseOf = ({ label, symbol, text }: Fact): string =>
  symbol ? `${symbol.replace('_0', '(0)')} = ${text}` : `${label.toLowerCase()} ${text}`;

/** Plain text, a phrase for each term. */
export const parametersOf = (scenario: DatedScenario): string[] => termsOf(scenario).map(phraseOf);
