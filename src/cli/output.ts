// All that the command prints goes through here, so that a failed write is never silent, and so that text from a
// user's file cannot steer the terminal.
import { once } from 'node:events';
import { fstatSync, writeFileSync } from 'node:fs';
import { isatty } from 'node:tty';

const STANDARD_OUTPUT = 1;
/** Control characters, and the marks that make a terminal reorder or break a line. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached its size limit',
  EBADF: 'standard output is not open for writing',
  EIO: 'the device reported an error',
};

/** The result was not written whole. */
export class OutputError extends Error {
  constructor({ code = '', message }: NodeJS.ErrnoException) {
    super(`the output is incomplete: ${CAUSES[code] ?? message}`);
  }
}

function goesToFile(): boolean {
  const target = fstatSync(STANDARD_OUTPUT);
  return target.isFile() || (target.isCharacterDevice() && !isatty(STANDARD_OUTPUT));
}

/** Settles when more may be written. A pipe's errors come as events of `process.stdout`. */
export async function print(text: string): Promise<void> {
  try {
    // Node's stream for a file drops whatever a write leaves over, as on a full disk. This goes on, and so meets the error.
    if (goesToFile()) writeFileSync(STANDARD_OUTPUT, text);
    else if (!process.stdout.write(text)) await once(process.stdout, 'drain');
  } catch (error) {
    throw new OutputError(error as NodeJS.ErrnoException);
  }
}

const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** On one line. `JSON.stringify` escapes only the first 32 control characters. */
export const printJson = (value: unknown): Promise<void> =>
  print(`${JSON.stringify(value).replace(UNSAFE, escaped)}\n`);

/** One line on standard error. */
export const remark = (text: string): void => console.error(text.replace(UNSAFE, ' '));

export const printNotes = (notes: Iterable<string>): void => [...notes].forEach((note) => remark(`note: ${note}`));
