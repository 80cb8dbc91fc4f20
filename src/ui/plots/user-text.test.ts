import { expect, test } from 'vitest';
import { inItsDirection, shortened, slugOf, wrapped } from './user-text';

const FAMILY = '👨‍👩‍👧';

test.each([FAMILY, '📈', '🇫🇷', 'e\u0301'])('neither a cut nor a wrap falls within %s', (character) => {
  expect(shortened(`ab${character}cd`, 3)).toBe(`ab${character}…`);
  expect(wrapped(character.repeat(3), (line) => line.length <= 2 * character.length + 1)).toEqual([
    character.repeat(2),
    character,
  ]);
});

test('words are kept whole where they fit', () => {
  expect(wrapped('one two three abcdefghijk', (line) => line.length <= 7)).toEqual([
    'one two',
    'three a',
    'bcdefgh',
    'ijk',
  ]);
});

test('what XML forbids is replaced', () => {
  expect(wrapped('a\0b\r\nc\ud83d \udcc8\uffff\u202ed', () => true)).toEqual(['a b c\ufffd \ufffd\ufffdd']);
});

test("a line takes its title's direction", () => {
  expect(inItsDirection('Price', '2027 מחיר')).toBe('\u2067Price\u2069');
  expect(inItsDirection('מחיר', 'Desk מחיר')).toBe('מחיר');
});

test("a file's name keeps whole words of any script, within its bytes", () => {
  expect(['../Q4\vBook: <b>', 'मूल्य सूची', 'Cafe\u0301 1️⃣', `${FAMILY}\ud83d`].map(slugOf)).toEqual([
    'q4-book-b',
    'मूल्य-सूची',
    'café-1',
    '',
  ]);
  expect(slugOf('𠮷'.repeat(100))).toBe('𠮷'.repeat(22));
});
