// A chain's options on one date, by expiry, in the scenario's units. A curve and a smile are both made from this.
import { LIMITS, parseShape } from '../../engine/inputs';
import { median } from '../../engine/numerics';
import { forwardAndDiscount } from '../bootstrap/volatility';
import type { ImportChoices } from '../choices';
import type { Candidate } from '../collect';
import { readInDateOrder } from '../dates';
import { TooManyTenors, quoted } from '../errors';
import { LeftOutList, type Reading } from '../reading';
import { type DateStyle, isoDate } from '../text/date';
import { disagreements } from './compare';
import { type Contract, amountIn, quoteOf } from './contracts';
import { type Selection, select } from './expiries';
import { type FoundChain, UNNAMED_EXPIRY } from './find-chain';
import { rolesOf } from './headings';
import type { ListedExpiry, Option } from './option';
import { fromMoneyness, scalePrices, scaleStrikes, tellRights } from './scales';
import { scaleVolatilities } from './volatility-unit';

export interface Listing extends Pick<
  Reading,
  'unit' | 'unitInCells' | 'date' | 'dates' | 'column' | 'columns' | 'notes'
> {
  /** In order. */
  expiries: ListedExpiry[];
  /** The expiries that cannot be priced, each with its flaw. */
  passed: Candidate[];
  hasVolatilities: boolean;
  /** On the unit of those, which matters only if they are used. */
  unitNotes: string[];
  /** The numbers in the file that may be its spot. */
  levels: number[];
  leftOut: LeftOutList;
}

interface Gathered extends Pick<ListedExpiry, 'label' | 'line' | 'options'> {
  forwards: number[];
  levels: number[];
}

function optionOf(contract: Contract): Option {
  const { line, strike, right, root, cells, headings } = contract;
  const volatility = quoteOf(contract, 'volatility', 'mid');
  return {
    line,
    strike: strike.value,
    right,
    type: right ? '' : (cells[headings.type] ?? ''),
    root,
    price: quoteOf(contract, 'price', 'mid')?.value,
    bid: quoteOf(contract, 'price', 'bid')?.value,
    ask: quoteOf(contract, 'price', 'ask')?.value,
    volatility: volatility?.value,
    bidVolatility: quoteOf(contract, 'volatility', 'bid')?.value,
    askVolatility: quoteOf(contract, 'volatility', 'ask')?.value,
    suffix: volatility?.suffix,
  };
}

/** By tenor. */
function gather(chain: FoundChain, selection: Selection, leftOut: LeftOutList): [number, Gathered][] {
  const expiries = new Map<number, Gathered>();
  let listed = 0;
  for (const contract of chain.contracts(leftOut)) {
    if (!selection.includes(contract)) continue;
    const { line, cells, headings, mark } = contract;
    const tenor = selection.tenorOf(contract);
    if (tenor === undefined) {
      if (line !== listed) leftOut.add(() => ({ where: `line ${line}`, why: 'no expiry can be read for it' }));
      listed = line;
      continue;
    }
    if (!expiries.has(tenor)) {
      if (expiries.size === LIMITS.knots) throw new TooManyTenors(LIMITS.knots + 1);
      expiries.set(tenor, { label: contract.expiry || UNNAMED_EXPIRY, line, options: [], forwards: [], levels: [] });
    }
    const { options, forwards, levels } = expiries.get(tenor)!;
    const forward = amountIn(cells[headings.forward], mark)?.value ?? contract.forward;
    const level = amountIn(cells[headings.level], mark)?.value;
    options.push(optionOf(contract));
    if (forward && forward > 0) forwards.push(forward);
    if (level && level > 0) levels.push(level);
  }
  return [...expiries].sort(([a], [b]) => a - b);
}

/** A column of the underlying's price holds forwards if it differs more between expiries than within any. */
function holdsForwards(gathered: Gathered[]): boolean {
  const rangeOf = (values: number[]): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  const between = rangeOf(gathered.map(({ levels }) => median(levels)));
  return between > 0 && gathered.every(({ levels }) => between > 3 * rangeOf(levels));
}

/** In a grid, a column of numbers whose heading cannot be read would otherwise go unnoticed. */
function listUnreadColumns({ isGrid, headings, first }: FoundChain, leftOut: LeftOutList): void {
  if (!isGrid && !headings.sides[0].expiry) return;
  const roles = rolesOf(headings);
  headings.cells.forEach((heading, i) => {
    const isRead = roles[i] || headings.sides.some(({ volatility }) => volatility?.mid === i);
    if (isRead || !first.some(({ cells }) => amountIn(cells[i]))) return;
    leftOut.add(() => ({
      where: `the column ${heading ? quoted(heading) : i + 1}`,
      why: 'it names no expiry or strike',
    }));
  });
}

function listWithStyle(chain: FoundChain, choices: ImportChoices, style: DateStyle): Listing {
  const { headings, titles, first } = chain;
  const { model } = parseShape(choices.scenario);
  const [leftOut, selection] = [new LeftOutList(), select(chain, choices, style)];
  listUnreadColumns(chain, leftOut);
  const gathered = gather(chain, selection, leftOut);
  const { date, dates, underlying, underlyings, notes } = selection;
  const isLive = (tenor: number): boolean =>
    tenor > 0 && tenor <= LIMITS.maturity && !('bondMaturity' in model && tenor >= model.bondMaturity);
  const live = gathered.filter(([tenor]) => isLive(tenor));
  const areLevelsForwards = holdsForwards(live.map(([, each]) => each));
  const expiries = live.map(([tenor, { label, line, options, forwards, levels }]): ListedExpiry => ({
    label,
    line,
    market: { tenor, isLognormal: choices.quotes === 'lognormal-vol', ...forwardAndDiscount(model, tenor) },
    forward: median(forwards.length === 0 && areLevelsForwards ? levels : forwards) || undefined,
    options: options.sort((a, b) => a.strike - b.strike),
  }));

  const spot = 'spot' in model ? model.spot : (expiries[0]?.market.forward ?? NaN);
  const isMoneyness = headings.isMoneyness || first.every(({ strike }) => strike.suffix === '%');
  if (isMoneyness) notes.add(fromMoneyness(expiries, headings.cells[headings.strike], spot));
  tellRights(expiries, notes);
  if (!isMoneyness) scaleStrikes(expiries, spot, notes);
  scalePrices(expiries, spot, notes);
  const unitNotes: string[] = [];
  const unit = scaleVolatilities(chain, expiries, choices, unitNotes);
  const inTitles = titles.flatMap((title) => amountIn(title.replace(/^\D+: */, ''), first[0]?.mark)?.value ?? []);
  return {
    ...unit,
    expiries,
    passed: gathered.flatMap(([tenor, { label, line }]) => {
      const flaw = tenor > 0 ? 'it is beyond the last maturity that the model allows' : 'it is not in the future';
      return isLive(tenor) ? [] : { tenor, label, line, cell: '', flaw };
    }),
    hasVolatilities: headings.hasVolatilities,
    levels: [...(areLevelsForwards ? [] : (live[0]?.[1].levels.slice(0, 1) ?? [])), ...inTitles],
    date: date === undefined ? undefined : isoDate(date),
    dates: dates.map(isoDate),
    column: underlying,
    columns: underlyings.length > 1 ? underlyings : [],
    leftOut,
    notes: [...notes, ...disagreements(expiries)],
    unitNotes,
  };
}

function* writtenDates(chain: FoundChain): Generator<string> {
  yield* chain.titleDates;
  let last: Contract | undefined;
  for (const contract of chain.contracts()) {
    if (contract.expiry !== last?.expiry) yield contract.expiry;
    if (contract.quoteDate !== last?.quoteDate) yield contract.quoteDate;
    last = contract;
  }
}

export const listingOf = (chain: FoundChain, choices: ImportChoices): Listing =>
  readInDateOrder(
    writtenDates(chain),
    choices,
    (order) => listWithStyle(chain, choices, { order, from1904: chain.from1904 }),
    ({ expiries }) => expiries.map(({ market, options }) => [market.tenor, options[0].line]),
  );
