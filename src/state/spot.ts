// A new spot, and carrying along the terms that were set for the old one.
import { type Choice, axesOf } from '../compute/cells';
import type { CurveSpec, DatedLeg, DatedScenario, Scenario } from '../engine';
import {
  type Dated,
  contractOf,
  fieldAt,
  isLognormal,
  isOptionLeg,
  sampleCurve,
  smileOf,
  withField,
} from '../engine/inputs';
import { scaleCurve } from './curve-edits';
import { yearsOfScenario } from './dates';
import { type Dividend, dividendsIn } from './dividends';
import type { Document } from './document';
import { editDocument } from './edits';
import { PRICE_TERMS, scaleOf } from './markets';
import { type MarketMemory, memoryOf, withMarket } from './memory';
import { type Table, withPricesScaled } from './smile-edits';

type PriceTerm = (typeof PRICE_TERMS)[number];
type Axis = DatedScenario['strikes'];

/** Enough that every price scales with the spot to rounding, and few enough to leave 345 as 345. */
const DIGITS = 14;
/** A spot that has moved by this factor is another underlying's, even if the grid still spans it. */
const FAR = 1.25;

const spotIn = ({ terms: { model } }: Document): number | undefined => ('spot' in model ? model.spot : undefined);

/** The sliders' ranges stay put under the hand. */
export const slideSpot = (spot: number): void =>
  editDocument(({ terms, scale }) => ({ terms: withField(terms, 'model.spot', spot), scale }));

function withSpotTyped(document: Document, spot: number): Pick<Document, 'terms' | 'scale' | 'memory'> {
  const terms = withField(document.terms, 'model.spot', spot);
  const carry = document.memory.carry ?? { from: spotIn(document) ?? spot, settled: [] };
  const memory = { ...document.memory, carry: carry.from === spot ? undefined : carry };
  return { terms, scale: scaleOf(terms.model), memory };
}

export const typeSpot = (spot: number): void => editDocument((document) => withSpotTyped(document, spot));

function hasLeftItsTerms(scenario: Scenario, spot: number): boolean {
  const { strikes } = axesOf(scenario);
  const isPast = contractOf(scenario.option).barriers.some(
    ({ side, level }) => side * (spot - sampleCurve(level, [0])[0]) >= 0,
  );
  return isPast || (strikes.length > 1 && (spot < strikes[0] || spot > strikes.at(-1)!));
}

/** Those that a scenario has, and has in units of price. A digital's rebate is counted in its payment. */
function priceTermsOf(scenario: DatedScenario): PriceTerm[] {
  const isPrice: Partial<Record<PriceTerm, boolean>> = {
    'model.volatility': !isLognormal(scenario.model),
    'option.rebate': fieldAt(scenario, 'option.payoff') !== 'digital',
    'model.smile': smileOf(scenario.model)?.kind === 'table',
    'model.dividends': dividendsIn(scenario).some(({ amount }) => amount),
  };
  return PRICE_TERMS.filter((path) => fieldAt(scenario, path) && (isPrice[path] ?? true));
}

/** The terms that a typed spot has left behind, and the spot that they were set for. */
export function leftBehind(document: Document): { from: number; paths: PriceTerm[] } | undefined {
  const [{ carry }, to] = [document.memory, spotIn(document)];
  if (!carry || to === undefined || !(carry.from > 0 && to > 0) || carry.from === to) return undefined;
  const paths = priceTermsOf(document.terms).filter((path) => !carry.settled.includes(path));
  const isFar = Math.max(to / carry.from, carry.from / to) > FAR;
  const isOffered = paths.length > 0 && (isFar || hasLeftItsTerms(yearsOfScenario(document.terms), to));
  return isOffered ? { from: carry.from, paths } : undefined;
}

/** The factor for the term at a path: 1 for one that has been set since the spot was. */
type Factors = (path: string) => number;

const times = (value: number, factor: number): number => Number((value * factor).toPrecision(DIGITS));

function scaledTerm<Term>(path: PriceTerm, term: Term, factors: Factors): Term {
  const factor = factors(path);
  if (term === undefined || factor === 1) return term;
  if (path === 'strikes') return scaledAxis(term as Axis, factor) as Term;
  if (path === 'model.smile') return withPricesScaled(term as Table, (price) => times(price, factor)) as Term;
  if (path === 'position') return (term as DatedLeg[]).map((leg) => scaledLeg(leg, factor)) as Term;
  if (path !== 'model.dividends') return scaleCurve(term as Dated<CurveSpec>, factor, '*', DIGITS) as Term;
  const scaledOne = (each: Dividend): Dividend =>
    each.amount ? { ...each, amount: times(each.amount, factor) } : each;
  return (term as Dividend[]).map(scaledOne) as Term;
}

/** So that its value scales with the spot too. What pays a fixed amount is held in a larger quantity. */
function scaledLeg(leg: DatedLeg, factor: number): DatedLeg {
  const option = isOptionLeg(leg) ? leg.option : undefined;
  const paysFixed = option
    ? option.kind === 'touch' || fieldAt(option, 'payoff') === 'digital'
    : fieldAt(leg, 'asset') === 'cash';
  const paths = ['strike', 'option.upper', 'option.lower', ...(paysFixed ? ['quantity'] : ['cost', 'option.rebate'])];
  return paths.reduce((whole, path) => {
    const term = fieldAt(whole, path) as Dated<CurveSpec> | undefined;
    return term === undefined ? whole : withField(whole, path, scaleCurve(term, factor, '*', DIGITS));
  }, leg);
}

const scaledAxis = (axis: Axis, factor: number): Axis =>
  Array.isArray(axis)
    ? axis.map((each) => times(each, factor))
    : { ...axis, from: times(axis.from, factor), to: times(axis.to, factor) };

const scaled = <Whole extends DatedScenario>(scenario: Whole, factors: Factors): Whole =>
  priceTermsOf(scenario).reduce(
    (whole, path) => withField(whole, path, scaledTerm(path, fieldAt(scenario, path), factors)),
    scenario,
  );

const scaledChoice = ({ cell, ticket, leg }: Choice, factors: Factors): Choice => ({
  leg,
  cell: cell && { ...cell, strike: times(cell.strike, factors('strikes')) },
  ticket: ticket && { ...ticket, strike: times(ticket.strike, factors('ticket.strike')) },
});

/** The market's other contracts come along too. */
function scaledMarket(
  { options = {}, struck, spots, levels }: MarketMemory,
  terms: DatedScenario,
  factors: Factors,
): MarketMemory {
  const others = Object.entries(options).map(([kind, option]) => [kind, scaled({ ...terms, option }, factors).option]);
  return {
    options: Object.fromEntries(others),
    struck: struck && { ...struck, strikes: scaledTerm('strikes', struck.strikes, factors) },
    spots: scaledTerm('strikes', spots, factors),
    levels: {
      upper: scaledTerm('option.upper', levels?.upper, factors),
      lower: scaledTerm('option.lower', levels?.lower, factors),
    },
  };
}

/** Scales what was left behind by the spot's own factor, so that the option stays the same in proportion. */
function carried(document: Document, rounded = (factor: number): number => factor): Partial<Document> {
  const [{ terms, choice, memory }, left] = [document, leftBehind(document)];
  if (!left) return {};
  const factors: Factors = (path) =>
    memory.carry?.settled.includes(path) ? 1 : rounded(spotIn(document)! / left.from);
  const { kind } = terms.model;
  const market = scaledMarket(memoryOf(memory, kind), terms, factors);
  return {
    terms: scaled(terms, factors),
    choice: scaledChoice(choice, factors),
    memory: { ...(memory.markets?.[kind] ? withMarket(memory, kind, market) : memory), carry: undefined },
  };
}

export const carryWithSpot = (): void => editDocument((document) => carried(document));

/** The document with a file's spot, and the terms that this leaves behind carried along by a round factor. */
export function withSpot(document: Document, spot: number | undefined): Document {
  if (spot === undefined || spot === spotIn(document)) return document;
  const moved = { ...document, ...withSpotTyped(document, spot) };
  const round = (factor: number): number =>
    [1, 2, 3].map((digits) => Number(factor.toPrecision(digits))).find((each) => Math.abs(each / factor - 1) < 0.01)!;
  return { ...moved, ...carried(moved, round) };
}

export const leaveTermsBehind = (): void => editDocument(({ memory }) => ({ memory: { ...memory, carry: undefined } }));
