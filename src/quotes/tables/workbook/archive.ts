// The parts of a zip archive (PKWARE's APPNOTE, section 4), unpacked a piece at a time.
import { Inflate } from 'pako';
import { fileError } from '../../errors';

/** A workbook's XML takes about four times the room of the same table as text. */
const MOST_UNPACKED = 200 * 2 ** 20;
const PIECE = 2 ** 18;
const [DIRECTORY_END, DIRECTORY_END_64, DIRECTORY_ENTRY] = [0x06054b50, 0x06064b50, 0x02014b50];
/** In a field of 32 bits, this says that the value is in the entry's Zip64 record. */
const IN_ZIP64 = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0);

/** The workbook, or one part of it, is malformed. */
export class Malformed extends Error {}

export interface Part {
  /** Once unpacked, as the archive states it. */
  size: number;
  checksum: number;
  isStored: boolean;
  data: Uint8Array;
}

/** Its size, its packed size and where it starts. */
function measures(view: DataView, entry: number): number[] {
  let extra = entry + 46 + view.getUint16(entry + 28, true);
  const values = [24, 20, 42].map((offset) => view.getUint32(entry + offset, true));
  if (!values.includes(IN_ZIP64)) return values;
  while (view.getUint16(extra, true) !== 1) extra += 4 + view.getUint16(extra + 2, true);
  let next = 0;
  return values.map((value) => (value === IN_ZIP64 ? Number(view.getBigUint64(extra + 4 + 8 * next++, true)) : value));
}

function listParts(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = bytes.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  let entry = long(end + 16);
  if (entry === IN_ZIP64 && long(long(end - 12)) === DIRECTORY_END_64) entry = long(long(end - 12) + 48);
  const parts = new Map<string, Part>();
  const decoder = new TextDecoder();
  for (; long(entry) === DIRECTORY_ENTRY; entry += 46 + short(entry + 28) + short(entry + 30) + short(entry + 32)) {
    const name = decoder.decode(bytes.subarray(entry + 46, entry + 46 + short(entry + 28)));
    const [size, packedSize, header] = measures(view, entry);
    const start = header + 30 + short(header + 26) + short(header + 28);
    const data = bytes.subarray(start, start + packedSize);
    const isStored = short(entry + 10) === 0;
    const part = { size: isStored ? data.length : size, checksum: long(entry + 16), isStored, data };
    parts.set(name.replaceAll('\\', '/').toLowerCase(), part);
  }
  return parts;
}

/** By path, in lower case. */
export function partsOf(bytes: Uint8Array): Map<string, Part> {
  let parts: Map<string, Part>;
  try {
    parts = listParts(bytes);
  } catch (error) {
    throw error instanceof RangeError ? new Malformed('its zip archive is cut short or damaged') : error;
  }
  const total = [...parts.values()].reduce((sum, { size }) => sum + size, 0);
  if (total > MOST_UNPACKED) throw fileError('is a workbook that unpacks to more than the limit of 200 MB');
  return parts;
}

/** Stops as soon as a part outgrows its stated size. */
export function unpack({ size, checksum, isStored, data }: Part, take: (piece: Uint8Array) => void): void {
  if (isStored) {
    for (let at = 0; at < data.length; at += PIECE) take(data.subarray(at, at + PIECE));
    return;
  }
  const stream = new Inflate({ chunkSize: Math.min(PIECE, size + 1024) });
  let unpacked = 0;
  stream.onData = (piece) => {
    unpacked += piece.length;
    if (unpacked > size) throw new Malformed('it unpacks to more than its stated size');
    take(piece);
  };
  // Framed as gzip, which has the same checksum, the part is verified as it is unpacked.
  const trailer = new DataView(new ArrayBuffer(8));
  [checksum, size].forEach((value, i) => trailer.setUint32(4 * i, value, true));
  if (!(stream.push(GZIP_HEADER) && stream.push(data) && stream.push(new Uint8Array(trailer.buffer), true))) {
    throw new Malformed('its packed data is damaged');
  }
}
