// Which sheet of a file holds option quotes, and in what form.
import { ScenarioError } from '../../engine/inputs';
import { type FoundChain, findOptions, isChain, joinedChain } from '../chain/find-chain';
import { rolesOf } from '../chain/headings';
import type { ImportChoices, Role } from '../choices';
import { ImportQuestion, attempt, fileError, quoted } from '../errors';
import { askRoles, likelyHeadings, rolesIn } from '../roles';
import { type Table, rowsBetween } from '../tables/rows';
import { type DeltaTable, findDeltaTable, roleOfPart } from './delta-table';

export type FoundQuotes = ({ chain: FoundChain } | { byDelta: DeltaTable }) & { sheet?: string; sheets: string[] };

function quotesIn(table: Table, choices: ImportChoices): FoundQuotes | undefined {
  if (table.fault) throw fileError(`cannot be read: ${table.fault}`);
  const byDelta = findDeltaTable(table.rows, choices.roles);
  const chain = byDelta ? undefined : findOptions(table, choices);
  const place = { sheet: table.sheet, sheets: [] };
  return byDelta ? { ...place, byDelta } : chain && { ...place, chain };
}

const isChosen = ({ sheet }: Table, choices: ImportChoices): boolean =>
  choices.sheet === undefined || sheet === undefined || sheet.toLowerCase() === choices.sheet.toLowerCase();

export function findQuotes(tables: readonly Table[], choices: ImportChoices): FoundQuotes {
  if (tables.length === 0) throw fileError('is a workbook with no sheet of cells');
  const outcomes = tables.map((table) => attempt(() => quotesIn(table, choices)));
  const holding = outcomes.flatMap((outcome) => (outcome instanceof ScenarioError ? [] : (outcome ?? [])));
  const sheets = holding.flatMap(({ sheet }) => sheet ?? []);
  const chosen = tables.filter((table) => isChosen(table, choices));
  if (chosen.length === 0)
    throw new ImportQuestion(
      'sheet',
      `there is none named ${quoted(choices.sheet!)}`,
      tables.map(({ sheet }) => sheet!),
    );
  const found = holding.filter(({ sheet }) => chosen.some((table) => table.sheet === sheet));
  if (found.length === 1) return { ...found[0], sheets };
  if (found.length > 1) {
    const chain = joinedChain(found.flatMap((each) => ('chain' in each ? each.chain : [])));
    if (chain) return { chain, sheets: [] };
    throw new ImportQuestion('sheet', 'several sheets hold quotes', sheets);
  }
  const [table] = chosen;
  const refusal = outcomes[tables.indexOf(table)];
  if (refusal instanceof ScenarioError) throw refusal;
  if (table.rows.length === 0) throw fileError('is empty');
  throw askRoles(
    likelyHeadings(table.rows).cells,
    'no option quotes were found: they need a strike, a maturity, and a volatility or a price',
  );
}

/** One column of a table of options. */
export interface Column {
  heading: string;
  /** Its first cell. */
  example: string;
  role?: Role;
}

/** The columns and the roles in which they are read, so that the user can change them. None for a grid. */
export function columnsOf(tables: readonly Table[], choices: ImportChoices): Column[] {
  const listed = (headings: string[], examples: string[], roles: (Role | undefined)[]): Column[] =>
    headings.map((heading, i) => ({ heading, example: examples[i] ?? '', role: roles[i] }));
  const found = attempt(() => findQuotes(tables, choices));
  if (found instanceof ScenarioError) {
    const table = tables.find((each) => isChosen(each, choices));
    if (found.field !== 'roles' || !table) return [];
    const { index, cells } = likelyHeadings(table.rows);
    const given = rolesIn(cells, choices.roles ?? {});
    return listed(
      cells,
      index + 1 < table.rows.length ? table.rows.cells(index + 1) : [],
      cells.map((_, i) => given?.get(i)),
    );
  }
  if ('byDelta' in found) {
    const { headings, rows, parts, tenor, isTurned } = found.byDelta;
    return isTurned
      ? []
      : listed(
          headings,
          rows.at(-1)?.cells ?? [],
          parts.map((part, i) => (i === tenor ? 'maturity' : roleOfPart(part))),
        );
  }
  const { headings, first, isGrid } = found.chain;
  return isGrid || headings.sides[0].expiry
    ? []
    : listed(headings.cells, first[first.length >> 1].cells, rolesOf(headings));
}

/** Whether a file is plainly one of options, with a smile in it. A grid of numbers has to say so. */
export function holdsSmile(tables: readonly Table[], scenario: unknown): boolean {
  return tables.some((table) => {
    const found = attempt(() => quotesIn(table, { quotes: 'lognormal-vol', scenario }));
    if (!found || found instanceof ScenarioError) return false;
    if ('byDelta' in found) return true;
    const titles = rowsBetween(table.rows, 0, 10).flatMap(({ cells }) => cells);
    return found.chain.isGrid ? titles.some((cell) => /strike|moneyness/i.test(cell)) : isChain(found.chain);
  });
}
