// One option at many of today's spots. A backward solve holds them all, where `price` would solve once for each.
import { INSTANT } from '../pricing/build-problem';
import { reportingFailure } from '../pricing/failure';
import type { Solver } from '../pricing/methods';
import { NOTES } from '../pricing/notes';
import { type Surface, prepare, priceParsed } from '../pricing/price';
import { fdAtPoints } from '../solvers/fd/points';
import { inState, profileByElements } from '../solvers/fem';
import type { Problem, Row } from '../solvers/problem';
import { inParts, paced } from '../solvers/progress';

export type SpotGreek = 'delta' | 'gamma' | 'theta';

/** One maturity: each spot's row, given the problem at that spot. */
type AtSpots = { rowAt(index: number, problem: Problem): Row; isMet: boolean };

function byElements(problem: Problem, maturity: number, spots: readonly number[]): AtSpots {
  const { rows, isMet } = profileByElements({ ...problem, maturities: [maturity] }, { spots, times: [0] });
  const at = (parts: Float64Array[], index: number): number[][] => parts.slice(0, 3).map((part) => [part[index]]);
  return { isMet, rowAt: (i, own) => inState(own, { value: at(rows[0]!.values, i), error: at(rows[0]!.errors, i) }) };
}

function byDifferences(problem: Problem, maturity: number, spots: readonly number[]): AtSpots {
  const rows = fdAtPoints(
    problem,
    maturity,
    spots.map((price) => ({ time: 0, price })),
  );
  return { isMet: true, rowAt: (index) => rows[index] };
}

/**
 * What `price` gives at each spot, for a scenario with one strike. It is by finite differences if that is the scenario's
 * method, and otherwise by the finite elements of a profile.
 */
export function priceAcrossSpots(
  input: unknown,
  spots: readonly number[],
  { greek, onProgress }: { greek?: SpotGreek; onProgress?: (share: number) => void } = {},
): Surface[] {
  const { scenario, problem } = prepare(input, { orders: greek ? 3 : 1 });
  const method = scenario.method === 'fd' ? 'fd' : 'fem';
  // A spot that the model cannot have is refused before any solver meets it.
  for (const spot of [Math.min(...spots), Math.max(...spots)]) prepare(input, { spot });
  const maturities = problem.maturities.filter((maturity) => maturity > INSTANT);
  const solved = reportingFailure(method, () =>
    inParts({ ...problem, progress: paced(onProgress) }, maturities, (part, maturity) =>
      (method === 'fd' ? byDifferences : byElements)(part, maturity, spots),
    ),
  );
  const notes = solved.every(({ isMet }) => isMet) ? [] : [NOTES.missedTolerance];
  return spots.map((spot, index) => {
    const solver: Solver = (own) => ({ method, rows: solved.map(({ rowAt }) => rowAt(index, own)), notes: [...notes] });
    return priceParsed({ ...scenario, method }, { spot, greeks: greek && [greek] }, solver);
  });
}
