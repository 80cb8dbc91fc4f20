import { decodeText } from '../../engine/inputs';

const SAMPLED_BYTES = 65_536;
const JAPANESE_ENCODINGS = ['shift_jis', 'euc-jp'];
/** Many Western texts are valid Shift-JIS too, but give other characters than kana and those of dates and rates. */
const JAPANESE = /[ぁ-ヶ年月日週期間利率債]/g;

/** Undefined if the bytes are not in that encoding. The sample may end in the middle of a character. */
function decodeSample(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, SAMPLED_BYTES), { stream: true });
  } catch {
    return undefined;
  }
}

/** A table's text, from UTF-8, UTF-16, Shift-JIS, EUC-JP or Windows-1252. */
export function decodeTable(bytes: Uint8Array): string {
  if (bytes.subarray(0, 400).includes(0) || decodeSample(bytes, 'utf-8') !== undefined) return decodeText(bytes);
  const counts = JAPANESE_ENCODINGS.map((encoding) => decodeSample(bytes, encoding)?.match(JAPANESE)?.length ?? 0);
  const most = Math.max(...counts);
  return most > 0 ? new TextDecoder(JAPANESE_ENCODINGS[counts.indexOf(most)]).decode(bytes) : decodeText(bytes);
}
