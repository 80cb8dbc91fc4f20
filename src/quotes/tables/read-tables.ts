// From a file's bytes, or pasted text, to rows of cells.
import { LIMITS } from '../../engine/inputs';
import { fileError } from '../errors';
import { decodeTable } from './encoding';
import type { Table } from './rows';
import { textTable } from './text-table';

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.curveFileBytes) throw fileError('is larger than the limit of 50 MB');
}

/** One table for text, and one for each worksheet of a workbook. */
export async function readTables(data: Uint8Array | string): Promise<Table[]> {
  checkFileSize(data.length);
  if (typeof data === 'string') return [textTable(data)];
  const starts = (...bytes: number[]): boolean => bytes.every((byte, i) => data[i] === byte);
  if (starts(0xd0, 0xcf, 0x11, 0xe0)) throw fileError('is an old or locked Excel workbook; save it as .xlsx or .csv');
  if (!starts(0x50, 0x4b, 3, 4)) return [textTable(decodeTable(data))];
  const { readWorkbook } = await import('./workbook');
  return readWorkbook(data);
}
