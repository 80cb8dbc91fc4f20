// The parts of a workbook's zip archive, unpacked a piece at a time.
// This entry point of zip.js has no worker and no WebAssembly, which the page's content policy would refuse.
import { type FileEntry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { fileError } from '../../errors';

/** A workbook's XML takes about four times the room of the same table as text. */
const MOST_UNPACKED = 200 * 2 ** 20;
const MOST_PARTS = 10_000;

/** The workbook, or one part of it, is malformed. */
export class Malformed extends Error {}

export type Part = FileEntry;

/** By path, in lower case. */
export async function partsOf(bytes: Uint8Array): Promise<Map<string, Part>> {
  const reader = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkSignature: true });
  const parts = new Map<string, Part>();
  let [count, size] = [0, 0];
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (++count > MOST_PARTS) break;
      size += entry.uncompressedSize;
      if (!entry.directory) parts.set(entry.filename.replaceAll('\\', '/').toLowerCase(), entry);
    }
  } catch (cause) {
    throw new Malformed('its zip archive is cut short or damaged', { cause });
  }
  if (count > MOST_PARTS) throw fileError(`is an archive of more than the limit of ${MOST_PARTS} parts`);
  if (size > MOST_UNPACKED) throw fileError('is a workbook that unpacks to more than the limit of 200 MB');
  return parts;
}

/** Stops as soon as `take` throws, or the part outgrows its stated size. */
export async function unpack(part: Part, take: (piece: Uint8Array) => void): Promise<void> {
  let unpacked = 0;
  // What `take` throws must be told from the archive's own faults.
  let refusal: unknown;
  const write = (piece: Uint8Array): void => {
    if ((unpacked += piece.length) > part.uncompressedSize) throw new Error('The part outgrows its stated size');
    try {
      take(piece);
    } catch (error) {
      throw (refusal = error);
    }
  };
  try {
    await part.getData(new WritableStream({ write }));
  } catch (cause) {
    throw refusal ?? new Malformed('its packed data is damaged', { cause });
  }
}
