// A grid of volatilities, with strikes along one edge and expiries along the other, as a list with a quote a row.
import { median } from '../../engine/numerics';
import { isData } from '../tables/cell';
import { type Rows, rowsBetween } from '../tables/rows';
import { readNumber } from '../text/number';
import { unitNamedIn } from '../text/tenor-in-text';
import { MONEYNESS, STRIKE, wordsOf } from './headings';

const [MOST_TITLES, MOST_COLUMNS, TRIED_ROWS] = [30, 500, 200];

export interface ListedGrid {
  rows: Rows;
  /** Set if the corner says that the first column holds strikes, and it does. */
  isHeadedByStrike: boolean;
}

const isAtm = (cell: string): boolean => /^atmf?$/i.test(cell);
const isLabel = (cell = ''): boolean => isData(cell) || isAtm(cell);
const valuesOf = (labels: string[]): number[] => labels.flatMap((label) => readNumber(label)?.value ?? []);

/** Tenors and dates show themselves. Of two lists of numbers, strikes lie near the spot, or closer together. */
function areStrikes(labels: string[], others: string[], spot: number): boolean {
  const [own, other] = [labels, others].map(valuesOf);
  const [hasTimes, otherHasTimes] = [own.length < labels.length / 2, other.length < others.length / 2];
  if (hasTimes || otherHasTimes) return !hasTimes;
  const isNear = (values: number[]): boolean => Math.min(...values) <= spot && spot <= Math.max(...values);
  if (isNear(own) !== isNear(other) && spot > 10) return isNear(own);
  const rangeOf = (values: number[]): number => Math.max(...values) / Math.min(...values);
  return rangeOf(own) < rangeOf(other);
}

/** With no word on it, strikes around 100 or 1 that miss the spot are shares of it. */
function strikeHeading(labels: string[], texts: string[], spot: number): string {
  const named = texts.find((text) => MONEYNESS.test(wordsOf(text)));
  if (named) return named;
  const values = valuesOf(labels);
  const hasPar = labels.some(isAtm) || values.includes(100) || values.includes(1);
  const isCalledStrike = texts.some((text) => STRIKE.test(wordsOf(text)));
  return hasPar && !isCalledStrike && Math.abs(Math.log(median(values) / spot)) > 0.4 ? 'Moneyness' : 'Strike';
}

/** Undefined unless the table is such a grid. Its other columns, such as a forward, are kept on each row. */
export function listedGrid(rows: Rows, spot: number, isMoneyness = false): ListedGrid | undefined {
  const head = rowsBetween(rows, 0, MOST_TITLES).map(({ cells }) => cells);
  const top = head.findIndex(
    (cells, i) => !isData(cells[0]) && cells.filter(isLabel).length > 1 && isLabel(head[i + 1]?.[0]),
  );
  if (top < 0 || head[top].length > MOST_COLUMNS) return undefined;
  const [corner, ...rest] = head[top];
  const placesOf = (areLabels: boolean): number[] =>
    rest.flatMap((cell, i) => (isLabel(cell) === areLabels ? i + 1 : []));
  const [columns, others] = [placesOf(true), placesOf(false)];
  const across = columns.map((i) => head[top][i]);
  const down = rowsBetween(rows, top + 1, top + 1 + TRIED_ROWS).map(({ cells }) => cells[0]);
  const hasStrikesDown = areStrikes(down, across, spot);
  const strikes = hasStrikesDown ? down : across;
  if (valuesOf(strikes).length < 2) return undefined;

  const unit = /year|month|week|day|dte/i.test(corner) ? unitNamedIn(corner) : undefined;
  const edges = [
    isMoneyness ? 'Moneyness' : strikeHeading(strikes, [corner, ...head.slice(0, top).flat()], spot),
    `Expiry${unit ? ` (${unit})` : ''}`,
  ];
  const headings = [
    ...(hasStrikesDown ? edges : edges.reverse()),
    'Volatility',
    ...others.map((i) => head[top][i] || `column ${i + 1}`),
  ];
  const par = strikes.some((label) => label.includes('%')) ? '100%' : median(valuesOf(strikes)) > 10 ? '100' : '1';
  const placeOf = (index: number): number =>
    index <= top ? index : top + 1 + Math.floor((index - top - 1) / columns.length);
  function cells(index: number): string[] {
    if (index <= top) return index < top ? head[index] : headings;
    const [row, column] = [rows.cells(placeOf(index)), columns[(index - top - 1) % columns.length]];
    const labels = [row[0], head[top][column]].map((label) => (isAtm(label) ? par : label));
    return [...labels, ...[column, ...others].map((i) => row[i] ?? '')];
  }
  const length = top + 1 + (rows.length - top - 1) * columns.length;
  return {
    rows: { length, width: headings.length, line: (index) => rows.line(placeOf(index)), cells },
    isHeadedByStrike: hasStrikesDown && STRIKE.test(wordsOf(corner)),
  };
}
