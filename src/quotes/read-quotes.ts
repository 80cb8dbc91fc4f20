// From a file's tables to its quotes: which sheet holds them, and which reader suits it.
import { ScenarioError } from '../engine/inputs';
import { findChain, joinedChain } from './chain/find-chain';
import { readChain } from './chain/read-chain';
import { type ImportChoices, isVolatility } from './choices';
import { ImportQuestion, NoQuotes, TooManyTenors, attempt, fileError, quoted } from './errors';
import { checkNotPoints, holdsFutures } from './layout/other-quotes';
import { readGrid } from './layout/read-grid';
import { chosenBlock } from './layout/stacked';
import type { Reading } from './reading';
import { askRoles, likelyHeadings, withHeadings } from './roles';
import { hiddenNotes } from './tables/hidden';
import type { Table } from './tables/rows';
import { unitNamedIn } from './text/tenor-in-text';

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

/** A plain table has two roles of its own. Any other names its column of quotes. */
function withRoles(table: Table, choices: ImportChoices): [Table, ImportChoices] {
  if (!choices.roles) return [table, choices];
  let { column } = choices;
  const rows = withHeadings(table.rows, choices.roles, (heading, role) => {
    if (role === 'maturity') return `Maturity ${unitNamedIn(heading) ?? ''}`.trim();
    if (role === 'date' || role === 'strike') return role;
    if (role) column ??= heading || role;
    return heading || (role ?? '');
  });
  return [
    { ...table, rows },
    { ...choices, column },
  ];
}

function readPlain(table: Table, choices: ImportChoices): Reading {
  checkStart(table, choices);
  const outcome = attempt(() => readGrid(table, choices));
  if (!(outcome instanceof ScenarioError)) return outcome;
  if (outcome instanceof ImportQuestion && outcome.field === 'column') {
    const { rows, names } = chosenBlock(table.rows, choices, outcome);
    return { ...readGrid({ ...table, rows }, choices), columns: names };
  }
  if (['file', 'tenorUnit'].includes(outcome.field) && holdsFutures(table.rows))
    throw fileError('holds futures, which are not read; give forward or zero rates by tenor');
  // Many rows to each tenor or date are what a chain looks like, where its headings are not understood.
  if (isVolatility(choices.quotes) && / twice: /.test(outcome.problem) && table.rows.width > 2)
    throw askRoles(likelyHeadings(table.rows).cells, `the file ${outcome.problem}. If it is an option chain`);
  throw outcome;
}

function readTable(table: Table, choices: ImportChoices): Reading {
  if (table.fault) throw fileError(`cannot be read: ${table.fault}`);
  const chain = findChain(table, choices);
  if (chain) return readChain(chain, choices);
  const reading = readPlain(...withRoles(table, choices));
  checkNotPoints(table.rows, reading, choices);
  return reading;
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

function readChosenSheet(tables: readonly Table[], choices: ImportChoices): SheetReading {
  if (tables.length === 0) throw fileError('is a workbook with no sheet of cells');
  if (tables.length > 1 && choices.sheet === undefined && isVolatility(choices.quotes)) {
    const chains = tables.map((table) => attempt(() => findChain(table, choices)));
    const joined = joinedChain(chains.flatMap((chain) => (chain instanceof ScenarioError ? [] : (chain ?? []))));
    if (joined) return { ...readChain(joined, choices), sheets: [] };
  }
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

export function readQuotes(tables: readonly Table[], choices: ImportChoices): SheetReading {
  const reading = readChosenSheet(tables, choices);
  return { ...reading, notes: [...reading.notes, ...hiddenNotes(tables, reading.sheet)] };
}
