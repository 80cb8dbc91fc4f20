// A new spot, and carrying along the terms that were set for the old one.
import { type Choice, axesOf } from '../compute/cells';
import type { CurveSpec, DatedScenario, Scenario } from '../engine';
import { type Dated, contractOf, fieldAt, isLognormal, sampleCurve, withField } from '../engine/inputs';
import { scaleCurve } from './curve-edits';
import { yearsOfScenario } from './dates';
import type { Dividend } from './dividends';
import type { Document } from './document';
import { editDocument } from './edits';
import { PRICE_TERMS, scaleOf } from './markets';
import { type MarketMemory, memoryOf, withMarket } from './memory';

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

export const typeSpot = (spot: number): void =>
  editDocument((document) => {
    const terms = withField(document.terms, 'model.spot', spot);
    const first = document.memory.spot ?? spotIn(document);
    const memory = { ...document.memory, spot: first === spot ? undefined : first };
    return { terms, scale: scaleOf(terms.model), memory };
  });

function hasLeftItsTerms(scenario: Scenario, spot: number): boolean {
  const { strikes } = axesOf(scenario);
  const isPast = contractOf(scenario.option).barriers.some(
    ({ side, level }) => side * (spot - sampleCurve(level, [0])[0]) >= 0,
  );
  return isPast || (strikes.length > 1 && (spot < strikes[0] || spot > strikes.at(-1)!));
}

/** The spot that the other terms were set for, if the one that was typed since has left them behind. */
export function spotLeftBehind(document: Document): number | undefined {
  const [from, to] = [document.memory.spot, spotIn(document)];
  if (from === undefined || to === undefined || !(from > 0 && to > 0)) return undefined;
  const isFar = Math.max(to / from, from / to) > FAR;
  return isFar || hasLeftItsTerms(yearsOfScenario(document.terms), to) ? from : undefined;
}

/** Those that a scenario has, and has in units of price. A digital's rebate is counted in its payment. */
export function termsToCarry(scenario: DatedScenario): PriceTerm[] {
  const isPrice: Partial<Record<PriceTerm, boolean>> = {
    'model.volatility': !isLognormal(scenario.model),
    'option.rebate': fieldAt(scenario, 'option.payoff') !== 'digital',
    'model.dividends': (fieldAt(scenario, 'model.dividends') as Dividend[] | undefined)?.some(({ amount }) => amount),
  };
  return PRICE_TERMS.filter((path) => fieldAt(scenario, path) && (!(path in isPrice) || isPrice[path]));
}

const times = (value: number, factor: number): number => Number((value * factor).toPrecision(DIGITS));

const scaledAxis = (axis: Axis, factor: number): Axis =>
  Array.isArray(axis)
    ? axis.map((each) => times(each, factor))
    : { ...axis, from: times(axis.from, factor), to: times(axis.to, factor) };

function scaledTerm(path: PriceTerm, term: unknown, factor: number): unknown {
  if (path === 'strikes') return scaledAxis(term as Axis, factor);
  if (path !== 'model.dividends') return scaleCurve(term as Dated<CurveSpec>, factor, '*', DIGITS);
  return (term as Dividend[]).map((each) => (each.amount ? { ...each, amount: times(each.amount, factor) } : each));
}

const scaled = <Whole extends DatedScenario>(scenario: Whole, factor: number): Whole =>
  termsToCarry(scenario).reduce(
    (whole, path) => withField(whole, path, scaledTerm(path, fieldAt(scenario, path), factor)),
    scenario,
  );

const scaledChoice = ({ cell, ticket }: Choice, factor: number): Choice => ({
  cell: cell && { ...cell, strike: times(cell.strike, factor) },
  ticket: ticket && { ...ticket, strike: times(ticket.strike, factor) },
});

/** The market's other contracts come along too. */
function scaledMarket(
  { options = {}, struck, spots, levels }: MarketMemory,
  terms: DatedScenario,
  factor: number,
): MarketMemory {
  const level = (spec?: Dated<CurveSpec>): Dated<CurveSpec> | undefined =>
    spec && scaleCurve(spec, factor, '*', DIGITS);
  const others = Object.entries(options).map(([kind, option]) => [kind, scaled({ ...terms, option }, factor).option]);
  return {
    options: Object.fromEntries(others),
    struck: struck && { ...struck, strikes: scaledAxis(struck.strikes, factor) },
    spots: spots && scaledAxis(spots, factor),
    levels: { upper: level(levels?.upper), lower: level(levels?.lower) },
  };
}

/** Scales all that is in units of price by the spot's own factor, so that the option stays the same in proportion. */
export const carryWithSpot = (): void =>
  editDocument((document) => {
    const [{ terms, choice, memory }, from] = [document, spotLeftBehind(document)];
    if (from === undefined) return {};
    const [factor, { kind }] = [spotIn(document)! / from, terms.model];
    const market = scaledMarket(memoryOf(memory, kind), terms, factor);
    return {
      terms: scaled(terms, factor),
      choice: scaledChoice(choice, factor),
      memory: { ...(memory.markets?.[kind] ? withMarket(memory, kind, market) : memory), spot: undefined },
    };
  });

export const leaveTermsBehind = (): void => editDocument(({ memory }) => ({ memory: { ...memory, spot: undefined } }));
