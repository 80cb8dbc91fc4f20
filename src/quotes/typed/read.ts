// What the readers of fields and lists answer, and how they word it.

/** One way to take an ambiguous text. `text` replaces the whole field or list, and reads without that doubt. */
export interface Reading {
  label: string;
  text: string;
}

/** `problem` is a whole sentence for a user. `readings` is set when the text is ambiguous. */
export type Read<Value> = { value: Value } | { problem: string; readings?: Reading[] };

/** A line that holds something. `line` counts from 1, and is unset if the list has no other. */
export interface Line {
  line?: number;
  text: string;
}

export const EMPTY = { problem: 'The list is empty.' };
const MOST_NAMED = 4;

export const named = (text: string): string => `“${text.trim().slice(0, 40)}”`;

/** Lines are not trimmed, since a tab at the start is an empty cell. */
export function linesOf(text: string): Line[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((each, i) => ({ line: i + 1, text: each }))
    .filter((each) => /[^\s,;"]/.test(each.text));
  return lines.length === 1 ? [{ text: lines[0].text }] : lines;
}

export const onLine = (line: number | undefined, problem: string): string =>
  line ? `Line ${line}: ${problem}` : problem[0].toUpperCase() + problem.slice(1);

/** The first few problems, and a count of the rest. */
export function refusal(problems: readonly string[]): { problem: string } {
  const distinct = [...new Set(problems)];
  const more = distinct.length - MOST_NAMED;
  const rest = more > 0 ? ` ${more} more cannot be read.` : '';
  return { problem: distinct.slice(0, MOST_NAMED).join(' ') + rest };
}

/** The start of a list, short enough for a button. */
export const firstFew = (entries: readonly string[]): string =>
  entries.slice(0, 4).join('; ') + (entries.length > 4 ? '; …' : '');
