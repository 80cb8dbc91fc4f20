// The kind of quote that a file says it holds, for the page. The library and the command are always told it.
import { ScenarioError } from '../../engine/inputs';
import { findChain } from '../chain/find-chain';
import { type QuoteKind, type SmileChoices, isVolatility } from '../choices';
import { ImportQuestion, NoQuotes, attempt, quoted } from '../errors';
import { readQuotes } from '../read-quotes';
import { type Table, rowsBetween } from '../tables/rows';
import { isNumber } from '../text/kind';
import { readNumber } from '../text/number';
import { isHinted, isOtherVolatility, namingIn } from './wording';

export interface StatedKind {
  kind: QuoteKind;
  /** Where it was seen, as a clause: the file says "Zero rate". */
  because: string;
}

/** The choices of someone who may not have said what the numbers are. */
export type OpenChoices = Partial<Omit<SmileChoices, 'onProgress'>>;

/** Titles and headings are among the first rows, and footnotes among the last. */
const [FIRST_ROWS, LAST_ROWS, FIRST_COLUMNS] = [60, 10, 400];

/** A trial reading, for the layout alone. */
const tried = (tables: readonly Table[], choices: OpenChoices): unknown =>
  attempt(() => readQuotes(tables, { ...choices, quotes: 'zero', unit: 'percent', column: undefined }));

/** The table that will be read, and its curves' names if it has several. Which is meant must be asked first. */
function partToRead(tables: readonly Table[], choices: OpenChoices): { table: Table; names: readonly string[] } {
  const outcome = tried(tables, choices);
  const asked = outcome instanceof ImportQuestion ? outcome : undefined;
  if (outcome instanceof NoQuotes || asked?.field === 'sheet' || (asked?.field === 'column' && !choices.column))
    throw outcome;
  const table =
    tables.find(({ sheet }) => tables.length === 1 || sheet === choices.sheet) ??
    tables.find((each) => !(tried([each], choices) instanceof NoQuotes));
  if (!table || table.fault) throw outcome instanceof ScenarioError ? outcome : new NoQuotes('holds no quotes');
  return { table, names: asked?.field === 'column' ? asked.options : [] };
}

function filledRows({ rows }: Table): string[][] {
  const last = rowsBetween(rows, Math.max(FIRST_ROWS, rows.length - LAST_ROWS), rows.length);
  return [...rowsBetween(rows, 0, FIRST_ROWS), ...last].map(({ cells }) =>
    cells.slice(0, FIRST_COLUMNS).filter(Boolean),
  );
}

/** "Spot rate, 1.085" gives one number of its own, and says nothing of the table. */
const isAside = (cells: string[]): boolean => cells.length === 2 && !/\d/.test(cells[0]) && isNumber(cells[1]);

/** The market's volatilities are Black's, unless they say otherwise. */
function whyLognormal(texts: string[], rows: string[][]): string | undefined {
  const numbers = rows.flatMap((cells) => cells.slice(1).flatMap((cell) => readNumber(cell) ?? []));
  const hasBasisPoints =
    numbers.some(({ suffix }) => suffix === 'bp') || texts.some((text) => /\bbps?\b|basis point/i.test(text));
  if (hasBasisPoints || isHinted('normal-vol', texts) || isOtherVolatility(texts)) return undefined;
  const text = texts.find((each) => /implied[ _]?vol|^(atm )?iv$|vol.*(%|percent)/i.test(each));
  if (text) return `the file says ${quoted(text)}`;
  return numbers.length > 0 && numbers.every(({ suffix }) => suffix) ? 'the quotes have percent signs' : undefined;
}

function kindIn(tables: readonly Table[], choices: OpenChoices, wantsVolatility: boolean): StatedKind | undefined {
  const { table, names } = partToRead(tables, choices);
  const rows = filledRows(table);
  const said = (texts: string[], headings = texts): StatedKind | undefined => {
    const naming = namingIn(texts, headings);
    const where = naming?.text === table.sheet ? 'the sheet is named' : 'the file says';
    return naming && { kind: naming.kind, because: `${where} ${quoted(naming.text)}` };
  };
  // Spaces cut a title into words.
  const wordsOf = (cells: string[]): string[] =>
    (table.delimiter === ' ' && !cells.some(isNumber) ? [cells.join(' '), ...cells] : cells).filter((cell) =>
      /\p{L}/u.test(cell),
    );
  const sheet = table.sheet ? [table.sheet] : [];
  const all = [...rows.filter((cells) => !isAside(cells)).flatMap(wordsOf), ...sheet];
  if (findChain(table, { ...choices, quotes: 'lognormal-vol' })) {
    const stated = said(all, []);
    if (stated && isVolatility(stated.kind)) return stated;
    return isHinted('normal-vol', all) ? undefined : { kind: 'lognormal-vol', because: 'the file is an option chain' };
  }
  if (names.length === 0) {
    const top = rows.findIndex((cells) => cells.some(isNumber) && !isAside(cells));
    const headings = [
      ...rows
        .slice(0, Math.max(0, top))
        .filter((cells) => !isAside(cells))
        .flat(),
      ...sheet,
    ];
    const because = wantsVolatility ? whyLognormal(all, rows) : undefined;
    return said(all, headings) ?? (because ? { kind: 'lognormal-vol', because } : undefined);
  }
  // What one curve's heading says does not hold for its neighbours.
  const own = [choices.column!];
  const titles = rows.flatMap((cells) =>
    cells.length === 1 && !names.some((name) => name.includes(cells[0])) ? cells : [],
  );
  const texts = [...own, ...titles, ...sheet];
  const because = wantsVolatility ? whyLognormal(texts, rows) : undefined;
  return said(own) ?? said(texts) ?? (because ? { kind: 'lognormal-vol', because } : undefined);
}

/**
 * Finds the kind of quote in a file's titles, headings and series codes.
 *
 * @param tables What `readTables` gave.
 * @param choices Answers so far, such as the sheet and the column.
 * @param kinds The kinds that suit the curve being imported.
 * @returns The kind, and where the file says it.
 * @throws {ImportQuestion} For `quotes`: with all of `kinds` if the file does not say, or with the one that it names if
 * that does not suit. For `sheet` or `column`, if the answer may depend on it.
 * @example
 * statedKind(await readTables('Tenor,Par yield\n1Y,3\n2Y,4'), {}, ['zero', 'par']).kind; // 'par'
 */
export function statedKind(tables: readonly Table[], choices: OpenChoices, kinds: readonly QuoteKind[]): StatedKind {
  const stated = kindIn(tables, choices, kinds.some(isVolatility));
  if (!stated) throw new ImportQuestion('quotes', 'the file does not say plainly what its numbers are', kinds);
  if (kinds.includes(stated.kind)) return stated;
  throw new ImportQuestion('quotes', `${stated.because}, which does not suit this curve`, [stated.kind]);
}
