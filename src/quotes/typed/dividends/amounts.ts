// The amounts of a dividend list, once its columns and its times are settled.
import type { Time } from '../../../engine';
import type { Dated, DividendSpec } from '../../../engine/inputs';
import { type DecimalMark, type WrittenNumber, timesPowerOfTen } from '../../text/number';
import { MARKS, doubtfulIn, markOf, markQuestion, numberText, numberWith } from '../number';
import { type Read, firstFew } from '../read';
import { amountIn, isInHundredths, isShare } from './cells';

export type Dividend = Dated<DividendSpec>;

/** The page's own format. */
export const textOf = (rows: string[][]): string => rows.map((cells) => cells.join('\t')).join('\n');

/** A share is below 100%, so its one mark is a decimal one, even in 1,500%. */
const numberIn = (size: string, mark: DecimalMark): WrittenNumber =>
  numberWith(amountIn(size)!, isShare(size) ? (size.includes(',') ? ',' : '.') : mark)!;

/** `sizes` has the cells of each time: an amount, a share, or one of each. */
export function readAmounts(times: Time[], sizes: string[][]): Read<Dividend[]> {
  const ask = (problem: string, ways: ((size: string) => string)[]): Read<never> => ({
    problem,
    readings: ways.map((way) => ({
      label: firstFew(sizes.flat().map(way)),
      text: textOf(sizes.map((row, i) => [String(times[i]), ...row.map(way)])),
    })),
  });
  const numbers = sizes.flat().flatMap((size) => (isShare(size) && doubtfulIn([size]) ? [] : amountIn(size)!));
  const mark = markOf(numbers);
  if (!mark) {
    const ways = MARKS.map(
      (each) => (size: string) => numberText(numberIn(size, each)) + (isInHundredths(size) ? 'c' : ''),
    );
    return ask(markQuestion(doubtfulIn(numbers)!), ways);
  }
  // London quotes its prices in pence too, and New York does not.
  if (sizes.flat().some(isInHundredths)) {
    const ways = [0, -2].map((power) => (size: string) => {
      const number = numberIn(size, mark);
      return numberText({ ...number, value: timesPowerOfTen(number.value, isInHundredths(size) ? power : 0) });
    });
    return ask('The amounts are in pence or cents. Choose those that are in the same unit as the spot.', ways);
  }
  const fieldOf = (size: string): [string, number] => [isShare(size) ? 'share' : 'amount', numberIn(size, mark).value];
  return { value: sizes.map((row, i) => ({ time: times[i], ...Object.fromEntries(row.map(fieldOf)) })) };
}
