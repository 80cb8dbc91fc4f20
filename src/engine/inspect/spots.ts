import { linspace, sortedUnique } from '../numerics/vector';
import { priceDeviationAt } from '../solvers/moments';
import { isGaussian } from '../solvers/problem';
import { type Cell, prepareCell } from './cell';

/** Prices of the underlying for a slice against the spot: some way to each side, and through any barrier within reach. */
export function spotsAround(input: unknown, cell: Cell, count: number): number[] {
  const { problem } = prepareCell(input, cell);
  const { model, walls } = problem;
  const reach = Math.max(
    2 * priceDeviationAt(problem, cell.maturity),
    1.3 * Math.abs(cell.strike - model.spot),
    1e-3 * model.size,
  );
  const ends = [model.spot - reach, model.spot + reach];
  const barriers = walls.map(({ barrier }) => barrier.value(0));
  walls.forEach(({ side }, i) => {
    const distance = side * (barriers[i] - model.spot);
    if (distance > 0 && distance < 3 * reach)
      ends[(side + 1) / 2] = barriers[i] + side * 0.2 * Math.max(distance, reach / 2);
  });
  const least = !model.positiveBecause ? -Infinity : model.floor && isGaussian(problem) ? 0 : 0.05 * model.spot;
  const [from, to] = [Math.max(ends[0], least), ends[1]];
  // Delta jumps at a barrier, so take a point on each side of it.
  const atBarriers = barriers.flatMap((barrier, i) => [barrier, barrier - walls[i].side * 1e-4 * (to - from)]);
  return sortedUnique(
    [...linspace(from, to, count), model.spot, ...atBarriers].filter((spot) => spot >= from && spot <= to),
  );
}
