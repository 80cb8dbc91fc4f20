// What the desk's worker can be asked: to read quotes and trades, to fit a smile, to solve for an input, and to check prices. None is needed at first.
import { type DatedScenario, type SolveOptions, type Solved, solveFor } from '../engine';
import { type PriceAgainst, priceAgainst } from '../engine/inspect';
import {
  type CheckOptions,
  type Column,
  type ImportChoices,
  type ImportedCurve,
  type OpenChoices,
  type PriceCheck,
  type QuoteKind,
  type ReadPosition,
  type SmileChoices,
  type SmilePreview,
  type StatedKind,
  type Table,
  type TradeChoices,
  checkFileSize,
  checkPrices,
  columnsOf,
  fitAgain,
  fitSkew,
  holdsPosition,
  holdsSmile,
  importFromTables,
  namedStrike,
  previewSmile,
  readPosition,
  readTables,
  statedKind,
} from '../quotes';
import { onProgress } from './protocol';

export interface Source {
  /** Tells one file or paste from the next. */
  id: number;
  name: string;
  content: Blob;
}

/** The last source stays parsed, so that trying another choice costs little. */
let last: { id: number; tables: Table[] } | undefined;

async function tablesOf({ id, content }: Source): Promise<Table[]> {
  if (last?.id !== id) {
    checkFileSize(content.size);
    last = { id, tables: await readTables(new Uint8Array(await content.arrayBuffer())) };
  }
  return last.tables;
}

const kind = async (source: Source, choices: OpenChoices, kinds: QuoteKind[]): Promise<StatedKind> =>
  statedKind(await tablesOf(source), choices, kinds);

const read = async (source: Source, choices: ImportChoices): Promise<ImportedCurve> =>
  importFromTables(await tablesOf(source), choices);

const hasSmile = async (source: Source, scenario: DatedScenario): Promise<boolean> =>
  holdsSmile(await tablesOf(source), scenario);

const hasPosition = async (source: Source, scenario: DatedScenario): Promise<boolean> =>
  holdsPosition(await tablesOf(source), scenario);

const position = async (source: Source, scenario: DatedScenario, choices: TradeChoices): Promise<ReadPosition> =>
  readPosition(await tablesOf(source), scenario, choices);

const columns = async (source: Source, choices: OpenChoices): Promise<Column[]> =>
  columnsOf(await tablesOf(source), { ...choices, quotes: choices.quotes ?? 'lognormal-vol' });

const smile = async (source: Source, choices: SmileChoices): Promise<SmilePreview> =>
  previewSmile(await tablesOf(source), { ...choices, onProgress });

const refit = (scenario: DatedScenario): DatedScenario => fitAgain(scenario, onProgress);

function solve(scenario: DatedScenario, options: SolveOptions): Solved & { against: PriceAgainst } {
  const solved = solveFor(scenario, { ...options, onProgress: (share) => onProgress(share / 2) });
  const against = priceAgainst(scenario, {
    ...options,
    through: solved.solutions,
    onProgress: (share) => onProgress((1 + share) / 2),
  });
  return { ...solved, against };
}

async function check(scenario: DatedScenario, { content }: Source, options: CheckOptions): Promise<PriceCheck> {
  checkFileSize(content.size);
  return checkPrices(scenario, new Uint8Array(await content.arrayBuffer()), { ...options, onProgress });
}

export const DESK_JOBS = {
  kind,
  read,
  hasSmile,
  hasPosition,
  position,
  columns,
  smile,
  refit,
  fitSkew,
  namedStrike,
  solve,
  check,
};
export type DeskJobs = typeof DESK_JOBS;
