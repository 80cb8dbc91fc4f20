// Loaded only when a workbook is opened.
import { unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';

/** A workbook's XML takes about four times the room of the same table as text. */
const MOST_UNPACKED = 200 * 2 ** 20;

function unpackedSize(bytes: Uint8Array): number {
  let size = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      size += originalSize;
      return false;
    },
  });
  return size;
}

const asText = (cell: unknown): string => (cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? ''));

export async function workbookSheets(bytes: Uint8Array): Promise<{ sheet: string; rows: string[][] }[]> {
  if (unpackedSize(bytes) > MOST_UNPACKED) throw new Error('it unpacks to more than the limit of 200 MB');
  const sheets = await readXlsxFile(new Uint8Array(bytes).buffer);
  return sheets.map(({ sheet, data }) => ({ sheet, rows: data.map((cells) => cells.map(asText)) }));
}
