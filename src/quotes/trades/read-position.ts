// A table of trades, with quantities, as the legs of a position.
import { type DatedLeg, type DatedScenario, validate } from '../../engine';
import { LIMITS, ScenarioError, counted, inYears } from '../../engine/inputs';
import { attempt, fileError, quoted } from '../errors';
import type { Table } from '../tables/rows';
import { amountIn } from './amount';
import { type Entry, layoutOf } from './layout';
import { maturityIn } from './maturity';
import { type TradeTable, readTrades } from './read-trades';
import { WORD_ROLES } from './roles';
import type { Hints, TradeChoices, UncheckedRow } from './types';
import { isBlank, saidBy } from './words';

export interface ReadPosition {
  legs: DatedLeg[];
  /** The rows that are not among the legs. */
  unread: UncheckedRow[];
  notes: string[];
}

const ASSETS = { underlying: /^(underlying|stock|shares?|equity|spot)$/i, cash: /^cash$/i };
const SIDE_LETTERS = new Map(Object.entries({ b: 1, l: 1 }));

function assetOf({ cells, strike }: Entry, { columns }: TradeTable): keyof typeof ASSETS | undefined {
  const words = [...WORD_ROLES, 'description' as const].flatMap(columns.of).map((i) => cells[i] ?? '');
  if (!isBlank(strike) && Number(strike) !== 0) return undefined;
  return (['underlying', 'cash'] as const).find((asset) => words.some((cell) => ASSETS[asset].test(cell)));
}

/** `said` is the sign that the row's other words give. A sale may be marked by a word, by a minus, or by both. */
function quantityOf(entry: Entry, { cellOf, columns, style }: TradeTable, said?: number): number {
  const [side, multiplier] = [cellOf(entry, 'side'), cellOf(entry, 'multiplier')];
  const heading = columns.headings[columns.of('side')[0]];
  const sign = /^s$/i.test(side) ? -1 : (SIDE_LETTERS.get(side.toLowerCase()) ?? saidBy(side, heading).sign ?? said);
  const { value } = amountIn(cellOf(entry, 'quantity'), 'quantity', style.mark);
  if (sign === 1 && value < 0)
    throw fileError(`it is bought, but its quantity is ${quoted(cellOf(entry, 'quantity'))}`);
  const size = isBlank(multiplier) ? 1 : amountIn(multiplier, 'multiplier', style.mark).value;
  return (sign === -1 ? -Math.abs(value) : value) * size;
}

function legOf(entry: Entry, table: TradeTable): DatedLeg {
  const paid = table.cellOf(entry, 'cost');
  const costOf = (payout = 1): { cost?: number } =>
    isBlank(paid) ? {} : { cost: amountIn(paid, 'cost', table.style.mark).value / payout };
  const asset = assetOf(entry, table);
  if (asset === 'underlying') return { quantity: quantityOf(entry, table), asset, ...costOf() };
  if (asset === 'cash') {
    const { date, maturity } = maturityIn(entry.maturity || '0', table.style);
    return { quantity: quantityOf(entry, table), asset, maturity: date ?? maturity, ...costOf() };
  }
  const { option, strike, date, maturity, payout, sign } = table.tradeOf(entry);
  const quantity = quantityOf(entry, table, sign) * payout;
  return {
    quantity,
    option,
    ...(option.kind !== 'touch' && { strike }),
    maturity: date ?? maturity,
    ...costOf(payout),
  };
}

/** Each leg is valid under the scenario's model. A row that names no product has the scenario's option. */
export function readPosition(
  tables: readonly Table[],
  scenario: DatedScenario,
  choices: TradeChoices = {},
): ReadPosition {
  const table = readTrades(tables, inYears(scenario), { ...choices, wants: 'position' });
  if (table.entries.length > LIMITS.legs)
    throw fileError(`has ${counted(table.entries.length, 'trade')}; a position has at most ${LIMITS.legs} legs`);
  const { version, today, model } = scenario;
  const [legs, unread] = table.readEach((entry, id): DatedLeg => {
    const leg = { ...(id && { id: id.slice(0, LIMITS.legName) }), ...legOf(entry, table) };
    const checked = attempt(() => validate({ version, today, model, position: [leg] }));
    if (!(checked instanceof ScenarioError)) return leg;
    throw fileError(`it cannot be priced (${checked.message.replace('position[0].', '')})`);
  });
  const notes = table.hasTerms
    ? table.notes
    : [...table.notes, 'the rows name no product, so each is the scenario’s option'];
  return { legs, unread, notes };
}

/** By its headings alone, so that neither a question about it nor a fault of the scenario decides. */
export function holdsPosition(tables: readonly Table[], { option }: DatedScenario): boolean {
  // The spot only tells which way round a matrix is, and no position is one.
  const hints: Hints = { wants: 'position', needsStrike: option?.kind !== 'touch', spot: NaN };
  return tables.some(({ rows }) => !(attempt(() => layoutOf(rows, hints)) instanceof ScenarioError));
}
