import { linspace, sortedUnique } from '../numerics/vector';
import { type Cell, prepareCell } from './cell';

/** Prices of the underlying for a slice against the spot: some way to each side, and through any barrier within reach. */
export function spotsAround(input: unknown, cell: Cell, count: number): number[] {
  const { market, flow, walls } = prepareCell(input, cell).problem;
  const { variance } = flow.between(0, cell.maturity);
  const reach = Math.max(
    2 * Math.sqrt(variance) * market.underlyingSlopes[0],
    1.3 * Math.abs(cell.strike - market.spot),
    1e-3 * market.size,
  );
  const ends = [market.spot - reach, market.spot + reach];
  const barriers = walls.map(({ barrier }) => barrier.value(0));
  walls.forEach(({ side }, i) => {
    const distance = side * (barriers[i] - market.spot);
    if (distance > 0 && distance < 3 * reach)
      ends[(side + 1) / 2] = barriers[i] + side * 0.2 * Math.max(distance, reach / 2);
  });
  const least = market.floor ? 0 : market.linear ? -Infinity : 0.05 * market.spot;
  const [from, to] = [Math.max(ends[0], least), ends[1]];
  // Delta jumps at a barrier, so take a point on each side of it.
  const atBarriers = barriers.flatMap((barrier, i) => [barrier, barrier - walls[i].side * 1e-4 * (to - from)]);
  return sortedUnique(
    [...linspace(from, to, count), market.spot, ...atBarriers].filter((spot) => spot >= from && spot <= to),
  );
}
