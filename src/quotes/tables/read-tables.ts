// From a file's bytes, or pasted text, to rows of cells.
import { LIMITS } from '../../engine/inputs';
import { fileError } from '../errors';
import { decodeTable } from './encoding';
import type { Table } from './rows';
import { textTable } from './text-table';

/**
 * Refuses a file by its size, before it is loaded.
 *
 * @param bytes The file's size.
 * @throws {ScenarioError} Past 50 MB.
 * @example
 * checkFileSize(file.size);
 */
export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.curveFileBytes) throw fileError('is larger than the limit of 50 MB');
}

/**
 * Splits a file into rows of cells. The reader of workbooks is loaded only when one is met.
 *
 * @param data The bytes of a text file or an .xlsx workbook, or text.
 * @returns One table for text, and one for each worksheet of a workbook.
 * @throws {ScenarioError} If the file is past a limit, damaged, or of another format.
 * @example
 * const [{ rows }] = await readTables('1Y;3,1\n2Y;3,4');
 * rows.cells(1); // ['2Y', '3,4']
 */
export async function readTables(data: Uint8Array | string): Promise<Table[]> {
  checkFileSize(data.length);
  if (typeof data === 'string') return [textTable(data)];
  const starts = (...bytes: number[]): boolean => bytes.every((byte, i) => data[i] === byte);
  if (starts(0xd0, 0xcf, 0x11, 0xe0)) throw fileError('is an old or locked Excel workbook; save it as .xlsx or .csv');
  if (!starts(0x50, 0x4b, 3, 4)) return [textTable(decodeTable(data))];
  const { readWorkbook } = await import('./workbook');
  return readWorkbook(data);
}
