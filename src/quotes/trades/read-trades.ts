// What checking prices and opening a position share: from a file's tables to each row's option, strike and maturity.
import type { Option, Scenario } from '../../engine';
import { ScenarioError, contractOf, hasStrike } from '../../engine/inputs';
import { ImportQuestion, NoQuotes, attempt, checkChoice, fileError, quoted } from '../errors';
import { checkedRoles, withHeadings } from '../roles';
import { hiddenNotes } from '../tables/hidden';
import type { Rows, Table } from '../tables/rows';
import { DATE_ORDERS } from '../text/date';
import { amountIn, markOf } from './amount';
import type { Columns } from './columns';
import { type Entry, type Layout, layoutOf } from './layout';
import { MATURITY_UNITS, type MaturityStyle, losesTimeOfDay, maturityIn, orderOf, unitOf } from './maturity';
import { usualOption } from './option';
import { LEVEL_ROLES, TRADE_ROLES, type TradeRole, WORD_ROLES } from './roles';
import { type Terms, termsReader } from './terms';
import type { Hints, TradeChoices, UncheckedRow } from './types';
import { isBlank } from './words';

/** A two-digit year is taken to be at most this many years ahead. */
const YEARS_AHEAD = 80;
/** A bond's price is near its face. */
const FACE = 100;
const LISTS = {
  dateOrder: DATE_ORDERS,
  decimalMark: ['.', ','],
  firstColumn: ['strike', 'maturity'],
  tenorUnit: MATURITY_UNITS,
} as const;
const TEXT_ROLES: TradeRole[] = [...WORD_ROLES, 'id', 'description', 'side', 'unit'];
const NO_COLUMNS: Columns = { headings: [], roles: [], of: () => [] };

export type Wanted = TradeChoices & Pick<Hints, 'wants' | 'column' | 'firstColumn' | 'inputsByRow' | 'greeks'>;

export interface Trade extends Terms {
  /** 0 for a touch that lists none. */
  strike: number;
  maturity: number;
  date?: string;
}

export interface TradeTable {
  entries: Entry[];
  columns: Columns;
  style: MaturityStyle;
  /** Whether rows say anything of their options. */
  hasTerms: boolean;
  notes: string[];
  cellOf(entry: Entry, role: TradeRole): string;
  /** `spot` is the row's own, if it has one. */
  tradeOf(entry: Entry, spot?: number): Trade;
  /** Every entry comes back, as what `read` makes of it or with the reason why it cannot. */
  readEach<Read>(read: (entry: Entry, id?: string) => Read): [read: Read[], unread: UncheckedRow[]];
}

function chosenLayout(tables: readonly Table[], choices: Hints): Layout & { table: Table } {
  const { sheet } = choices;
  const wanted = tables.filter((table) => sheet === undefined || table.sheet === sheet);
  const names = (list: readonly Table[]): string[] => list.flatMap((table) => table.sheet ?? []);
  if (wanted.length === 0) throw new ImportQuestion('sheet', `there is no sheet ${quoted(sheet ?? '')}`, names(tables));
  // Columns with no headings get their roles for headings.
  const rowsOf = ({ rows }: Table): Rows =>
    choices.roles ? withHeadings(rows, choices.roles, (heading, role) => heading || (role ?? '-')) : rows;
  const tried = wanted.map((table) => ({
    table,
    layout: table.fault ? fileError(table.fault) : attempt(() => layoutOf(rowsOf(table), choices)),
  }));
  const found = tried.filter(({ layout }) => !(layout instanceof NoQuotes));
  if (found.length > 1)
    throw new ImportQuestion('sheet', 'several sheets may hold prices', names(found.map(({ table }) => table)));
  const { table, layout } = found[0] ?? tried[0];
  if (layout instanceof ScenarioError) throw layout;
  return { ...layout, table };
}

/** A share of the spot is the same number as an amount only at a spot of 100. */
function checkNoShares({ headings, of }: Columns, spot: number): void {
  const columns = (['strike', ...LEVEL_ROLES, 'rebate', 'price'] as const).flatMap(of);
  const heading = columns.map((i) => headings[i]).find((text) => /%|(?<![a-z])(pct|percent)\b/i.test(text));
  if (heading && spot !== FACE)
    throw fileError(`has ${quoted(heading)} in percent; give it as amounts, in the currency of the spot`);
}

function underlyingNotes({ roles }: Columns, entries: Entry[]): string[] {
  const at = roles.indexOf('underlying');
  const names = [...new Set(entries.flatMap(({ cells }) => cells[at] || []))];
  if (names.length < 2) return [];
  return [
    `the table names ${names.length} underlyings, such as ${quoted(names[0])} and ${quoted(names[1])}, but there is one model for all`,
  ];
}

/** One decimal mark and one order of dates hold for the whole table. A scenario with a position may have no option. */
export function readTrades(
  tables: readonly Table[],
  { model, today, option: usual }: Pick<Scenario, 'model' | 'today'> & { option?: Option },
  wanted: Wanted,
): TradeTable {
  for (const [field, allowed] of Object.entries(LISTS))
    checkChoice(field, wanted[field as keyof typeof LISTS], allowed);
  const hints: Hints = {
    ...wanted,
    roles: checkedRoles(wanted.roles, TRADE_ROLES),
    today,
    spot: 'spot' in model ? model.spot : FACE,
    isFx: model.kind === 'fx',
    needsStrike: usual?.kind !== 'touch',
  };
  const { entries, maturityHeading, columns = NO_COLUMNS, notes, table } = chosenLayout(tables, hints);
  if (entries.length === 0)
    throw fileError(`has headings, but no ${wanted.wants === 'prices' ? 'prices' : 'trades'} under them`);
  checkNoShares(columns, hints.spot);
  const sound = entries.filter(({ fault }) => !fault);
  const maturities = sound.map(({ maturity }) => maturity);
  const numeric = TRADE_ROLES.flatMap((role) => (TEXT_ROLES.includes(role) ? [] : columns.of(role)));
  const numbers = sound.flatMap(({ strike, maturity, price, cells }) =>
    numeric.length > 0 ? numeric.map((i) => cells[i] ?? '') : [strike, maturity, price],
  );
  const style: MaturityStyle = {
    mark: markOf(numbers, table, hints.decimalMark),
    order: orderOf(maturities, hints.dateOrder),
    latestYear: Number(today?.slice(0, 4) ?? 2000) + YEARS_AHEAD,
    from1904: table.from1904,
    unit: hints.tenorUnit ?? unitOf(maturityHeading, maturities),
    today,
  };
  if (table.sheet) notes.unshift(`read the sheet ${quoted(table.sheet)}`);
  if (style.unit !== 'years')
    notes.push(
      `maturities that are bare numbers count ${style.unit.replace('business-days', 'business days, 252 to a year')}`,
    );
  notes.push(...underlyingNotes(columns, sound), ...hiddenNotes([table]));

  const termsIn = termsReader(
    columns,
    sound.map(({ cells }) => cells),
    usual,
    style.mark,
  );
  const cellOf: TradeTable['cellOf'] = ({ cells }, role) => cells[columns.of(role)[0]] ?? '';
  const timeNote = 'times of day were passed over, since today has none';

  const tradeOf: TradeTable['tradeOf'] = (entry, spot = hints.spot) => {
    const strike = isBlank(entry.strike) ? undefined : amountIn(entry.strike, 'strike', style.mark).value;
    const time = maturityIn(entry.maturity, style);
    if (losesTimeOfDay(entry.maturity, time.date) && !notes.includes(timeNote)) notes.push(timeNote);
    const terms = termsIn?.(entry.cells, { spot, maturity: time.maturity }) ?? {
      option: usualOption(usual),
      payout: 1,
    };
    const needed = (): number => amountIn(entry.strike, 'strike', style.mark).value;
    return { strike: strike ?? (hasStrike(contractOf(terms.option).payoff) ? needed() : 0), ...time, ...terms };
  };

  const readEach = <Read>(read: (entry: Entry, id?: string) => Read): [Read[], UncheckedRow[]] => {
    const [all, unread]: [Read[], UncheckedRow[]] = [[], []];
    for (const entry of entries) {
      const { line, text, fault } = entry;
      const id = cellOf(entry, 'id') || undefined;
      const own = fault ? fileError(fault) : attempt(() => read(entry, id));
      if (!(own instanceof ScenarioError)) all.push(own);
      else if (own.field === 'today') throw own;
      else
        unread.push({
          line,
          ...(id && { id }),
          text,
          why: own.field === 'file' ? own.problem : `the ${own.field} ${own.problem}`,
        });
    }
    return [all, unread];
  };
  return { entries: sound, columns, style, hasTerms: termsIn !== undefined, notes, cellOf, tradeOf, readEach };
}
