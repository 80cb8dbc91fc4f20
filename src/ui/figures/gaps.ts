// Another pricer's gaps as a grid, for the error heatmap.
import { countBelow, linspace, sortedUnique } from '../../engine/numerics';
import type { PriceCheck } from '../../quotes';
import type { GridValues } from './grid';

const MOST_TILES = 60;

function tilesOf(values: number[]): number[] {
  const distinct = sortedUnique(values);
  return distinct.length <= MOST_TILES ? distinct : linspace(distinct[0], distinct.at(-1)!, MOST_TILES);
}

function tileAt(tiles: number[], value: number): number {
  const above = Math.min(countBelow(tiles, value), tiles.length - 1);
  return above > 0 && value - tiles[above - 1] < tiles[above] - value ? above - 1 : above;
}

/** A tile with several rows shows the worst. The colours end at the tolerance, if any gap is beyond it. */
export function gapsOf({ rows, tolerance, verdict }: PriceCheck, today?: string): GridValues | undefined {
  if (rows.length === 0) return undefined;
  const [strikes, maturities] = [
    tilesOf(rows.map(({ strike }) => strike)),
    tilesOf(rows.map(({ maturity }) => maturity)),
  ];
  const value = maturities.map(() => strikes.map(() => NaN));
  for (const { strike, maturity, gap } of rows.toReversed())
    value[tileAt(maturities, maturity)][tileAt(strikes, strike)] = gap;
  const saturation = verdict === 'fail' ? tolerance : undefined;
  return { name: 'Their price less ours', strikes, maturities, value, signed: true, saturation, today, cell: rows[0] };
}
