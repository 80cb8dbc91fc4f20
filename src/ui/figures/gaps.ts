// Another pricer's gaps as a grid, for the error heatmap.
import { countBelow, linspace, sortedUnique } from '../../engine/numerics';
import type { CheckedRow, PriceCheck } from '../../quotes';
import { short, signed, toItsError } from '../format';
import { pointText, valueText } from '../plots/tooltips';
import type { GridValues } from './grid';
import { variablesOf } from './variables';

const MOST_TILES = 60;
const NAME = 'Their price less ours';

function tilesOf(values: number[]): number[] {
  const distinct = sortedUnique(values);
  return distinct.length <= MOST_TILES ? distinct : linspace(distinct[0], distinct.at(-1)!, MOST_TILES);
}

function tileAt(tiles: number[], value: number): number {
  const above = Math.min(countBelow(tiles, value), tiles.length - 1);
  return above > 0 && value - tiles[above - 1] < tiles[above] - value ? above - 1 : above;
}

/** It names the worst row's own strike and maturity, which need not be the middle of the tile. */
function tooltipOf(rows: CheckedRow[], frame: Pick<GridValues, 'hasSpots' | 'today'>): string {
  if (rows.length === 0) return 'No price in the table';
  const { line, strike, maturity, theirs, ours, error, gap } = rows[0];
  const [across, up] = variablesOf(frame);
  // A touch's table need not list spots.
  const point = [
    ...(frame.hasSpots && strike === 0 ? [] : [pointText(strike, across, 10)]),
    pointText(maturity, up, 8),
  ];
  return [
    point.join(frame.today ? '<br>' : ', '),
    `${NAME}: ${signed(toItsError(gap, error, 3))}`,
    `Theirs ${short(theirs, 15)}, ours ${valueText(ours, error)}`,
    `Line ${line}${rows.length > 1 ? `, the worst of ${rows.length} rows in this tile` : ''}`,
  ].join('<br>');
}

/** A tile with several rows shows the worst. The colours end at the tolerance, if any gap is beyond it. */
export function gapsOf(
  { rows, tolerance, verdict }: PriceCheck,
  today?: string,
  hasSpots?: boolean,
): GridValues | undefined {
  if (rows.length === 0) return undefined;
  const [strikes, maturities] = [
    tilesOf(rows.map(({ strike }) => strike)),
    tilesOf(rows.map(({ maturity }) => maturity)),
  ];
  // The rows come with the largest gap first.
  const tiles = maturities.map(() => strikes.map((): CheckedRow[] => []));
  for (const row of rows) tiles[tileAt(maturities, row.maturity)][tileAt(strikes, row.strike)].push(row);
  const value = tiles.map((row) => row.map(([worst]) => worst?.gap ?? NaN));
  const tooltipAt = (i: number, k: number): string => tooltipOf(tiles[i][k], { hasSpots, today });
  const saturation = verdict === 'fail' ? tolerance : undefined;
  return {
    name: NAME,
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
