// The Greeks of a shift in a curve, by simulation. Prices that differ by a shift share their noise, which the errors of
// shifts.ts would not know. So the differences are taken on the same random numbers and steps, block by block.
import { derivativeOf, estimatesOf, multiplesTowards, pairsOf, samplesOf, startsOf } from '../solvers/monte-carlo';
import { inParts } from '../solvers/progress';
import type { Estimates } from './differences';
import { type Shifting, shiftedProblems, stepFor } from './shifts';
import { asHeld } from './solve';

/** Of the size at which a price stops being linear in the shift. A shorter step would leave a digital's difference to too few paths. */
const SHARE = 0.08;

/** The derivative of some order in the shift: of the price, or with `ofDelta`, of its slope in the state. */
export function simulatedSlope(shifting: Shifting, order: 1 | 2, ofDelta = false): Estimates {
  const { problem } = shifting;
  const { by, isUpward } = stepFor(shifting, SHARE);
  const shifted = shiftedProblems(shifting);
  const held = asHeld(problem);
  const [pairs, starts, multiples] = [pairsOf(held), startsOf(held), multiplesTowards(Number(isUpward))];
  const samples = inParts(problem, multiples, ({ progress }, multiple) => {
    const { model, walls } = shifted(multiple * by);
    const orders = ofDelta ? 3 : 1;
    return samplesOf({ ...held, model, walls: held.walls.length > 0 ? walls : [], orders, progress }, pairs, starts)[
      Number(ofDelta)
    ];
  });
  const unit = (SHARE / by) ** order / (ofDelta ? starts.deviation : 1);
  const rows = estimatesOf(problem, derivativeOf(samples, multiples, by, order), unit);
  return { value: rows.map(({ value }) => value), error: rows.map(({ error }) => error) };
}
