// Changes that touch several fields at once. Each contract and each market comes back as it was left.
import { hasSpotAxis, nearestIndex, usualSpots } from '../compute/cells';
import type { DatedScenario, Model, Option } from '../engine';
import { type Dated, expandAxis, spotOf, withField } from '../engine/inputs';
import { yearsOfScenario } from './dates';
import { type Terms, termsInYears } from './dividends';
import type { Document } from './document';
import { editDocument } from './edits';
import { MARKET_STARTS, scenarioIn } from './markets';
import { type MarketMemory, levelsWith, memoryOf, withMarket, withOption } from './memory';

export type Sides = 'up' | 'down' | 'double';
type Contract = Dated<Option>;
export type Watched = Exclude<Contract, { kind: 'european' }>;

/** Whether it has a barrier. One with early exercise may or may not. */
export const isWatched = (option: Contract): option is Watched =>
  option.kind === 'touch' || ('knock' in option && option.knock !== undefined);

export const sidesOf = (option: Contract): Sides =>
  !isWatched(option) || option.lower === undefined ? 'up' : option.upper === undefined ? 'down' : 'double';

/** As far from the spot, in proportion, as the market's usual barrier is from its usual spot. */
function usualBarrier(scenario: DatedScenario, side: 'upper' | 'lower'): number {
  const start = MARKET_STARTS[scenario.model.kind];
  const [spot, usualSpot] = [spotOf(yearsOfScenario(scenario).model) || 0, spotOf(start.model)];
  return Number((spot + (start[side] / usualSpot - 1) * (Math.abs(spot) || 1)).toPrecision(4));
}

function withSides(scenario: DatedScenario, { levels }: MarketMemory, option: Watched, sides: Sides): Watched {
  const terms = { ...option };
  delete terms.upper;
  delete terms.lower;
  if (sides !== 'down') terms.upper = levels?.upper ?? usualBarrier(scenario, 'upper');
  if (sides !== 'up') terms.lower = levels?.lower ?? usualBarrier(scenario, 'lower');
  return terms;
}

/** The option of a kind as this market last had it, or else a usual one. */
function recalled(scenario: DatedScenario, market: MarketMemory, kind: Option['kind']): Contract {
  const { options = {}, struck } = market;
  const sides = sidesOf(scenario.option);
  if (kind === 'touch') return options.touch ?? withSides(scenario, market, { kind, pays: 'at-hit' }, sides);
  const right = scenario.option.right ?? struck?.right ?? 'call';
  const last = options[kind];
  if (last) return { ...last, right };
  if (kind === 'barrier') return withSides(scenario, market, { kind, right, knock: 'out' }, sides);
  return kind === 'bermudan' ? { kind, right, exercise: { every: 1 / 12 } } : { kind, right };
}

function usualStrikes(scenario: DatedScenario): DatedScenario['strikes'] {
  const { model, strikes } = MARKET_STARTS[scenario.model.kind];
  const ratio = spotOf(yearsOfScenario(scenario).model) / spotOf(model) || 1;
  const scaled = (strike: number): number => Number((ratio * strike).toPrecision(4));
  return Array.isArray(strikes) ? strikes : { ...strikes, from: scaled(strikes.from), to: scaled(strikes.to) };
}

/** With the columns that go with its option: strikes, or a touch's spots. */
function withColumns(terms: Terms, { struck, spots }: MarketMemory): Terms {
  const strikes = hasSpotAxis(terms)
    ? (spots ?? usualSpots(yearsOfScenario(terms)))
    : (struck?.strikes ?? usualStrikes(terms));
  return { ...terms, strikes };
}

/** Remembers what is being left, and then goes to the terms that `make` finds in the memory of the market `kind`. */
function switched(
  { terms, choice, memory: before }: Document,
  kind: Model['kind'],
  make: (market: MarketMemory) => Terms,
): Partial<Document> {
  const memory = withOption(before, terms);
  const market = memoryOf(memory, kind);
  if (kind === terms.model.kind) return { terms: make(market), memory };
  const { model, maturities, fd, dividendPattern, position } = terms;
  // The contract's shape may change in the other market, and must not then be written over a leg.
  const left = withMarket(memory, model.kind, {
    left: { model, maturities, fd, dividendPattern, position, choice: { ...choice, leg: undefined } },
  });
  return {
    terms: make(market),
    choice: market.left?.choice ?? {},
    memory: withMarket(left, kind, { left: undefined }),
  };
}

function reshape(make: (terms: Terms, market: MarketMemory) => Terms): void {
  editDocument((document) => switched(document, document.terms.model.kind, (market) => make(document.terms, market)));
}

export const setSides = (sides: Sides): void =>
  reshape((terms, market) =>
    isWatched(terms.option) ? { ...terms, option: withSides(terms, market, terms.option, sides) } : terms,
  );

/** For an option with early exercise. The barrier starts out of the money, where it does not hide the exercise region. */
export const addBarrier = (): void =>
  reshape((terms, market) => {
    const option = { ...terms.option, knock: 'out' } as Watched;
    return { ...terms, option: withSides(terms, market, option, option.right === 'put' ? 'up' : 'down') };
  });

const BARRIER_TERMS = ['knock', 'upper', 'lower', 'rebate', 'monitoring'];

export const removeBarrier = (): void =>
  reshape((terms) => BARRIER_TERMS.reduce((rest, name) => withField(rest, `option.${name}`, undefined), terms));

export const setOptionKind = (kind: Option['kind']): void =>
  reshape((terms, market) => withColumns({ ...terms, option: recalled(terms, market, kind) }, market));

/** The panel with another contract, such as a leg's. */
export const withContract = (document: Document, option: Contract): Partial<Document> =>
  switched(document, document.terms.model.kind, (market) => withColumns({ ...document.terms, option }, market));

/** One market's prices mean nothing in another, so the grid, the barriers and the legs move with it. The contract's shape stays. */
function inMarket(terms: Terms, kind: Model['kind'], market: MarketMemory): Terms {
  const { option } = terms;
  const { model, maturities, fd } = market.left ?? scenarioIn(kind);
  const moved = {
    ...terms,
    model,
    maturities,
    fd,
    dividendPattern: market.left?.dividendPattern,
    position: market.left?.position,
  };
  // Its levels are the market's own. Its other terms are those of the contract that is being looked at.
  const own = recalled(moved, market, option.kind);
  const rebate = 'rebate' in own ? own.rebate : undefined;
  const levels = levelsWith(own, market);
  const rebated = 'rebate' in option || option.kind === 'barrier' ? { ...option, rebate } : option;
  const shaped = isWatched(rebated) ? withSides(moved, { levels }, rebated, sidesOf(option)) : rebated;
  return withColumns({ ...moved, option: shaped }, market);
}

export const setMarket = (kind: Model['kind']): void =>
  editDocument((document) =>
    kind === document.terms.model.kind
      ? {}
      : switched(document, kind, (market) => inMarket(document.terms, kind, market)),
  );

export const goBackToPin = (): void =>
  editDocument((document) => {
    const { pin, pinChoice } = document;
    if (!pin) return {};
    // The pin has its own method, and its terms all belong to its own spot.
    const memory = { ...document.memory, method: undefined, carry: undefined };
    const back = switched({ ...document, memory }, pin.model.kind, () => pin);
    return { ...back, ...(pinChoice && { choice: pinChoice }) };
  });

/** Without a day to count from, every date becomes the years that it stood for. */
export function setToday(today: string | undefined): void {
  editDocument(({ terms, choice }) => {
    const next = { ...(today ? terms : termsInYears(terms, choice)), today };
    if (!choice.cell) return { terms: next };
    // A cell is chosen in years, and must stay on its date.
    const [before, after] = [terms, next].map((each) => expandAxis(yearsOfScenario(each).maturities));
    const maturity = after[nearestIndex(before, choice.cell.maturity)];
    return { terms: next, choice: { ...choice, cell: { ...choice.cell, maturity } } };
  });
}
