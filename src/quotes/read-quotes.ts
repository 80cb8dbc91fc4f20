// From a file's tables to its quotes: which sheet holds them, and which reader suits it.
import { ScenarioError } from '../engine/inputs';
import { readChain } from './chain/read-chain';
import type { ImportChoices } from './choices';
import { ImportQuestion, NoQuotes, TooManyTenors, attempt, fileError, quoted } from './errors';
import { readGrid } from './layout/read-grid';
import type { Reading } from './reading';
import type { Table } from './tables/rows';

/** A reading, and the sheet that it came from. */
export interface SheetReading extends Reading {
  /** The sheet that was read, for a workbook. */
  sheet?: string;
  /** All the sheets that hold quotes. */
  sheets: string[];
}

/** A large table is first tried on so much of its start, which may already be past the limit on tenors. */
const [TRIED_ROWS, TRIED_COLUMNS, TRIED_CELLS] = [11_000, 5100, 500_000];

function checkStart({ rows, ...table }: Table, choices: ImportChoices): void {
  const width = Math.min(rows.width, TRIED_COLUMNS);
  const length = Math.min(rows.length, TRIED_ROWS, Math.ceil(TRIED_CELLS / width));
  if (rows.length * rows.width <= 2 * length * width) return;
  const cells = (index: number, count = width): string[] => rows.cells(index, Math.min(count, width));
  const outcome = attempt(() => readGrid({ ...table, rows: { ...rows, length, width, cells } }, choices));
  if (outcome instanceof TooManyTenors) throw outcome;
}

function readTable(table: Table, choices: ImportChoices): Reading {
  if (table.fault) throw fileError(`cannot be read: ${table.fault}`);
  const chain = readChain(table, choices);
  if (chain) return chain;
  checkStart(table, choices);
  return readGrid(table, choices);
}

/** Formulas that were never calculated are the likely cause of any refusal, and worth a note otherwise. */
function readSheet(table: Table, choices: ImportChoices): Reading | ScenarioError {
  const outcome = attempt(() => readTable(table, choices));
  if (!table.unsaved) return outcome;
  const { count, first } = table.unsaved;
  const what =
    count > 1
      ? `${count} formulas with no saved values, from ${first} on`
      : `a formula with no saved value, in ${first}`;
  const problem = `has ${what}; open the workbook in a spreadsheet, calculate it and save it`;
  if (!(outcome instanceof ScenarioError)) return { ...outcome, notes: [...outcome.notes, `The sheet ${problem}.`] };
  if (outcome.field !== 'file') return outcome;
  const both = `${problem}. As it is, it ${outcome.problem}`;
  return outcome instanceof NoQuotes ? new NoQuotes(both) : fileError(both);
}

export function readQuotes(tables: readonly Table[], choices: ImportChoices): SheetReading {
  if (tables.length === 0) throw fileError('is a workbook with no sheet of cells');
  const outcomes = tables.map((table) => ({ sheet: table.sheet, outcome: readSheet(table, choices) }));
  // A sheet that is refused for any other reason may well be the one that is meant.
  const holding = outcomes.filter(({ outcome }) => tables.length === 1 || !(outcome instanceof NoQuotes));
  const sheets = holding.flatMap(({ sheet }) => sheet ?? []);
  const named = outcomes.find(
    ({ sheet }) => sheet !== undefined && sheet.toLowerCase() === choices.sheet?.toLowerCase(),
  );
  if (!named && (sheets.length > 1 || (choices.sheet !== undefined && sheets.length > 0))) {
    const problem =
      choices.sheet === undefined ? 'several sheets hold quotes' : `there is none named ${quoted(choices.sheet)}`;
    throw new ImportQuestion('sheet', problem, sheets);
  }
  const { sheet, outcome } = named ?? holding[0] ?? outcomes.find((_, i) => tables[i].unsaved) ?? outcomes[0];
  if (!(outcome instanceof ScenarioError)) return { ...outcome, sheet, sheets };
  throw tables.length > 1 && outcome.field === 'file'
    ? fileError(`${outcome.problem} (sheet ${quoted(sheet!)})`)
    : outcome;
}
