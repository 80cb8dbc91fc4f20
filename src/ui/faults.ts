// The engine's refusals and notes in the page's own terms. The engine speaks to programs: in paths, and in decimals.
import { hasSpotAxis } from '../compute/cells';
import type { Fault } from '../compute/protocol';
import type { DatedScenario } from '../engine';
import { conventionsOf } from './conventions';
import { amount } from './describe';
import { sentence } from './format';
import { PERCENT, PLAIN, type Unit } from './units';

const LABELS: Record<string, string> = {
  model: 'The market',
  'model.dividends': 'Dividends',
  'model.smile': 'The smile',
  option: 'The contract',
  'option.rebate': 'Rebate',
  'option.monitoring': 'Watch dates',
  'option.exercise': 'Exercise dates',
  maturities: 'Maturities',
  'fd.nodes': 'Nodes',
  'fd.timeStep': 'Time step',
  'numerics.unknowns': 'Unknowns',
  'numerics.regularisation': 'Regularisation',
  'monteCarlo.paths': 'Paths',
  'monteCarlo.seed': 'Seed',
  position: 'The position',
  times: 'The dates',
  spots: 'The spots',
  today: 'Today',
  view: 'The title',
  'ticket.strike': 'The strike',
  'ticket.maturity': 'The expiry',
  // Of solving and checking.
  strike: 'The strike',
  maturity: 'The expiry',
  spot: 'The spot',
  price: 'The target price',
  tolerance: 'Tolerance',
};

/** The parts of a term, as their own fields name them. */
const PARTS: Record<string, string> = {
  initial: 'today',
  decay: 'decay',
  final: 'in the long run',
  text: 'formula',
  from: '“From”',
  to: '“To”',
  count: 'count',
  every: 'interval',
  beta: 'exponent β',
};

const PATH = /\b(model|option)\.\w+/g;

/** A refusal's path in the form that fields know themselves by: `maturities.2`. */
const dotted = (path: string): string => path.replace(/\[(\d+)\]/g, '.$1');

function termOf(path: string, scenario: DatedScenario): { label: string; unit: Unit; within: string[] } {
  const [, leg, inLeg] = /^position\.(\d+)\.?(.*)/.exec(dotted(path)) ?? [];
  if (leg) {
    const own = termOf(inLeg, scenario);
    const name = (own.label || inLeg).replace(/^The /, '').toLowerCase();
    return { ...own, label: name ? `The ${name} of leg ${Number(leg) + 1}` : `Leg ${Number(leg) + 1}` };
  }
  const steps = dotted(path).split('.');
  const length = /^(model|option|fd|monteCarlo|numerics|ticket)\./.test(path) ? 2 : 1;
  const [term, within] = [steps.slice(0, length).join('.'), steps.slice(length)];
  const { fields, upper, lower } = conventionsOf(scenario.model);
  const own = [...fields, upper, lower].find((each) => each.path === term);
  const label =
    own?.label ?? (term === 'strikes' ? (hasSpotAxis(scenario) ? 'Spots' : 'Strikes') : (LABELS[term] ?? ''));
  const isLevel = !within.some((step) => step === 'decay' || step === 'times');
  return { label, within, unit: within.includes('share') ? PERCENT : (isLevel && own?.unit) || PLAIN };
}

/** "Factor 3 in slice 2 of the smile". */
function sliceLabel([slice, part, point]: string[]): string {
  const name = point ? `${part === 'prices' ? 'Price' : 'Factor'} ${Number(point) + 1}` : `The ${part}`;
  return `${part ? `${name} in slice` : 'Slice'} ${Number(slice) + 1} of the smile`;
}

/** "Volatility decay", "Entry 2 of Maturities". Empty for `method`, whose refusals start with the method's name. */
export function labelOf(path: string, scenario: DatedScenario): string {
  const { label, within } = termOf(path, scenario);
  const place = within.find((step) => /^\d+$/.test(step));
  if (within[0] === 'slices' && place !== undefined) return sliceLabel(within.slice(1));
  if (place !== undefined)
    return `${within.at(-1) === 'time' ? 'The time in entry' : 'Entry'} ${Number(place) + 1} of ${label}`;
  return Object.hasOwn(PARTS, within[0]) ? `${label} ${PARTS[within[0]]}` : label;
}

/** Advice on decimals is wrong beside a field in percent. The rest is grammar that a label needs and a path does not. */
const REWORDINGS: [RegExp, string][] = [
  [/ \([^()]*\bis [\d.]+%\)/, ''],
  [/; (it is the volatility|under lognormal dynamics the volatility is a decimal).*/, ''],
  [/^under lognormal dynamics the volatility is a decimal: \S+ is (\S+%),.*/, 'a volatility of $1 is unusually high'],
  [/a decimal from 0 up to but not including 1/, 'from 0% up to but not including 100%'],
  [/^has \d+ entries; the limit is (\d+)/, 'would be more than the limit of $1'],
  [/^must all come/, 'must come'],
  [/^must be finite, and .*, (up to t = \S+), but is not/, 'must be finite $1, but is undefined or far too large'],
  [/^is needed in the scenario(, since .*)/, 'is needed$1: choose “Use dates” under Market'],
  [/absorbAtZero/g, '“Absorb at zero”'],
];

const reworded = (text: string): string => REWORDINGS.reduce((now, [from, to]) => now.replace(from, to), text);

/** A value of the field follows one of these words. */
const VALUE = /(?<!limit )\b(is|not|than) (-?\d[\d.]*(?:e[+-]?\d+)?)/g;

export function faultSentence({ field = '', problem }: Fault, scenario: DatedScenario): string {
  const { unit } = termOf(field, scenario);
  const text = reworded(problem)
    .replace(VALUE, (_, word: string, value: string) => `${word} ${amount(Number(value), unit)}`)
    .replace(PATH, (path) => `the ${labelOf(path, scenario).toLowerCase()}`);
  return sentence(`${labelOf(field, scenario)} ${text.replace(/(?<=[\s(])-(?=\d)/g, '−')}`.trim());
}

export const noteText = (note: string): string => sentence(reworded(note));

/** For a note that ends by quoting a refusal: "it cannot be priced (strikes: must be above zero)". */
export function withRefusalText(note: string, scenario: DatedScenario): string {
  const [, before, field, problem] = /^(.*?) \(([a-z][\w.[\]]*): (.*)\)$/.exec(note) ?? [];
  return field ? `${before}. ${faultSentence({ field, problem }, scenario)}` : note;
}

/** In a note on solving, a value of the unknown follows one of these, or ends a range that does. */
const UNKNOWN =
  /(^at|^near|about|values from|volatility from|volatility is) (\d[\d.e+-]*\d|\d)(?: to (\d[\d.e+-]*\d|\d))?/g;

export function solvingNote(note: string, unit: Unit, scenario: DatedScenario): string {
  const write = (value: string): string => (unit.power ? amount(Number(value), unit) : value);
  const text = note.replace(UNKNOWN, (_, words: string, from: string, to?: string) =>
    [`${words} ${write(from)}`, ...(to ? [write(to)] : [])].join(' to '),
  );
  return noteText(withRefusalText(text, scenario));
}

/** The fields that a fault marks: its own, and any other that it is measured against. */
export const pathsOf = ({ entry, field = '', problem }: Fault): string[] => [
  dotted(entry ?? field),
  ...(problem.match(PATH) ?? []),
];

const MOST_SENTENCES = 3;

export function sentencesOf(faults: Fault[], scenario: DatedScenario): string {
  const all = [...new Set(faults.map((fault) => faultSentence(fault, scenario)))];
  const more = all.length - MOST_SENTENCES;
  return all.slice(0, MOST_SENTENCES).join(' ') + (more > 0 ? ` And ${more} more.` : '');
}

/** The first fault of each term. The fields themselves give the rest. */
export function summaryOf(fault: Fault, scenario: DatedScenario): string {
  const term = ({ field = '' }: Fault): string => termOf(field, scenario).label;
  const firsts = (fault.all ?? [fault]).filter((each, i, all) => i === 0 || term(each) !== term(all[i - 1]));
  return sentencesOf(firsts, scenario);
}

export function unreadText(paths: string[], scenario: DatedScenario): string | undefined {
  const labels = [...new Set(paths.map((path) => termOf(path, scenario).label.replace(/^The/, 'the')))];
  return labels.length > 0 ? `What was typed for ${labels.join(', ')} is not in these numbers yet.` : undefined;
}
