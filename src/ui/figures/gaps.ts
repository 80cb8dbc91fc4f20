// Another pricer's gaps as a grid, for the error heatmap.
import { countBelow, linspace, sortedUnique } from '../../engine/numerics';
import { type CheckedRow, type Comparison, type PriceCheck, relativeGap } from '../../quotes';
import { short, signed, toItsError } from '../format';
import { pointText, valueText } from '../plots/tooltips';
import type { GridValues } from './grid';
import { variablesOf } from './variables';

const MOST_TILES = 60;
const NAME = 'Their price less ours';

/** In money, or as a share of our number unless that is lost in its error. */
export function gapText({ gap, ours, error }: Comparison, relative?: boolean): string {
  if (!relative || Math.abs(ours) <= error) return signed(toItsError(gap, error, 3));
  return `${signed(toItsError(100 * relativeGap({ gap, ours }), (100 * error) / Math.abs(ours), 3))}%`;
}

function tilesOf(values: number[]): number[] {
  const distinct = sortedUnique(values);
  return distinct.length <= MOST_TILES ? distinct : linspace(distinct[0], distinct.at(-1)!, MOST_TILES);
}

function tileAt(tiles: number[], value: number): number {
  const above = Math.min(countBelow(tiles, value), tiles.length - 1);
  return above > 0 && value - tiles[above - 1] < tiles[above] - value ? above - 1 : above;
}

/** It names the worst row's own strike and maturity, which need not be the middle of the tile. */
function tooltipOf(rows: CheckedRow[], frame: Pick<GridValues, 'hasSpots' | 'today'>, relative?: boolean): string {
  if (rows.length === 0) return 'No price in the table';
  const { line, strike, maturity, theirs, ours, error } = rows[0];
  const [across, up] = variablesOf(frame);
  // A touch's table need not list spots.
  const point = [
    ...(frame.hasSpots && strike === 0 ? [] : [pointText(strike, across, 10)]),
    pointText(maturity, up, 8),
  ];
  return [
    point.join(frame.today ? '<br>' : ', '),
    `${NAME}: ${gapText(rows[0], relative)}`,
    `Theirs ${short(theirs, 15)}, ours ${valueText(ours, error)}`,
    `Line ${line}${rows.length > 1 ? `, the worst of ${rows.length} rows in this tile` : ''}`,
  ].join('<br>');
}

/** A tile with several rows shows the worst. The colours end at the tolerance, if any gap is beyond it. */
export function gapsOf(
  { rows: listed, tolerance, relative }: PriceCheck,
  today?: string,
  hasSpots?: boolean,
): GridValues | undefined {
  if (listed.length === 0) return undefined;
  // A gap from a price of 0 counts as 100%.
  const inPercent = (row: CheckedRow): number => 100 * (row.ours === 0 ? Math.sign(row.gap) : relativeGap(row));
  const gapOf = (row: CheckedRow): number => (relative ? inPercent(row) : row.gap);
  const rows = listed.toSorted((a, b) => Math.abs(gapOf(b)) - Math.abs(gapOf(a)));
  const [strikes, maturities] = [
    tilesOf(rows.map(({ strike }) => strike)),
    tilesOf(rows.map(({ maturity }) => maturity)),
  ];
  const tiles = maturities.map(() => strikes.map((): CheckedRow[] => []));
  for (const row of rows) tiles[tileAt(maturities, row.maturity)][tileAt(strikes, row.strike)].push(row);
  const value = tiles.map((row) => row.map(([worst]) => (worst ? gapOf(worst) : NaN)));
  const tooltipAt = (i: number, k: number): string => tooltipOf(tiles[i][k], { hasSpots, today }, relative);
  const saturation = rows[0].passes ? undefined : tolerance * (relative ? 100 : 1);
  return {
    name: relative ? `${NAME}, in %` : NAME,
    strikes,
    maturities,
    value,
    signed: true,
    saturation,
    today,
    hasSpots,
    tooltipAt,
    cell: rows[0],
  };
}
