// What the import worker can be asked.
import {
  type ImportChoices,
  type ImportedCurve,
  type Table,
  checkFileSize,
  importFromTables,
  readTables,
} from '../quotes';

export interface Source {
  /** Tells one file or paste from the next. */
  id: number;
  name: string;
  content: Blob;
}

/** The last source stays parsed, so that trying another choice costs little. */
let last: { id: number; tables: Table[] } | undefined;

async function read({ id, content }: Source, choices: ImportChoices): Promise<ImportedCurve> {
  if (last?.id !== id) {
    checkFileSize(content.size);
    last = { id, tables: await readTables(new Uint8Array(await content.arrayBuffer())) };
  }
  return importFromTables(last.tables, choices);
}

export const IMPORT_JOBS = { read };
export type ImportJobs = typeof IMPORT_JOBS;
