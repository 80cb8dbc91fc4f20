import { quoted } from '../errors';
import type { Table } from './rows';

const MOST_NAMED = 10;

function listed(noun: string, names: readonly (number | string)[] = []): string[] {
  if (names.length === 0) return [];
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return [`${noun}${names.length > 1 ? 's' : ''} ${names.slice(0, MOST_NAMED).join(', ')}${rest}`];
}

/** Hidden cells are read like any others, which someone who looks at the sheet cannot know. `sheet` is the one read, if one. */
export const hiddenNotes = (tables: readonly Table[], sheet?: string): string[] =>
  tables.flatMap(({ hidden, sheet: name = '' }) => {
    const parts = [...listed('row', hidden?.rows), ...listed('column', hidden?.columns)];
    if (parts.length === 0 || (sheet !== undefined && sheet !== name)) return [];
    return `The sheet ${quoted(name)} hides ${parts.join(' and ')}. What is hidden was read like the rest.`;
  });
