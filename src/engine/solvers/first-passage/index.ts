import { europeanRow } from '../european';
import type { Problem, Row } from '../problem';
import { rowsNextToWall } from './next-to-wall';
import { barrierRows } from './price';

/** European and barrier options: one forward solve for the whole surface. */
export function volterraBarrier(problem: Problem): Row[] {
  if (problem.walls.length === 0) return problem.maturities.map((maturity) => europeanRow(problem, maturity));
  return rowsNextToWall(problem) ?? barrierRows(problem, problem.model.start);
}
