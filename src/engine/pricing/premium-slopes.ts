// Vega and the rhos of an American option by the integral equation. The European option and the premium are differenced
// apart, the premium over a far shorter step. Near a rate and yield of zero it bends on the scale of the gain itself, so the
// step in a rate shrinks with the gain.
import { remembered } from '../numerics/memo';
import { maxAbs } from '../numerics/vector';
import { toleranceOf } from '../solvers/accuracy';
import { europeanRow } from '../solvers/european';
import { gainSizeOf, premiumRow } from '../solvers/exercise';
import { inParts } from '../solvers/progress';
import { INSTANT } from './build-problem';
import { type Estimates, slopeAtStep, slopeNearKinks } from './differences';
import { withGaussianLaw } from './gaussian';
import { SHARES, type Shifting, intrinsicSlopes, ofOrder, settle, shiftedProblems, stepFor } from './shifts';

/** The premium's step, as a share like those in SHARES; and how many times more closely it is solved to match. */
const PREMIUM = { share: 1e-4, tighter: 100 };
/** A step in a rate is at most this share of the gain, taken as a rate. */
const OF_GAIN = 1e-3;
/** Below this shift of a rate, and this tolerance as a share of the spot, rounding would take over. */
const LEAST = { shift: 1e-8, tolerance: 1e-12 };

/** An error is infinite where the boundary could not be followed at the closer tolerance. */
export function premiumSlopes(shifting: Shifting): Estimates {
  const { problem, field } = shifting;
  const [wide, narrow] = [SHARES.slope, PREMIUM.share].map((share) => stepFor(shifting, share));
  const shifted = shiftedProblems(shifting);
  const intrinsic = intrinsicSlopes(shifting, wide);

  const rows = inParts(problem, problem.maturities, (onRow, maturity): Estimates => {
    if (maturity <= INSTANT) return intrinsic;
    const gainAsRate =
      field === 'volatility'
        ? Infinity
        : gainSizeOf(withGaussianLaw(problem), maturity) / maxAbs([problem.model.size, ...problem.strikes]);
    // Powers of two let rows share their shifted problems.
    const halvings = Math.max(0, Math.floor(Math.log2(narrow.by / Math.max(OF_GAIN * gainAsRate, LEAST.shift))));
    const by = narrow.by / 2 ** halvings;
    const tolerance = Math.max(
      toleranceOf(problem, 'american') / PREMIUM.tighter / 2 ** halvings,
      LEAST.tolerance * problem.model.size,
    );
    const shifts = narrow.isUpward ? [0, by, 2 * by] : [0, -by, by];
    const solved = inParts(onRow, shifts, ({ progress }, shift) =>
      premiumRow({ ...withGaussianLaw(shifted(shift)), progress }, maturity, tolerance),
    );
    const premium = remembered((shift: number) => ofOrder([solved[shifts.indexOf(shift)].premium]));
    const closedForm = remembered((shift: number) => ofOrder([europeanRow(withGaussianLaw(shifted(shift)), maturity)]));
    const slopes = slopeAtStep(premium, { ...narrow, by }, true);
    const european = wide.isTooLong ? slopeNearKinks(closedForm, wide) : slopeAtStep(closedForm, wide, false);
    const [{ exercised, ambiguous, isEmpty }] = solved;
    problem.strikes.forEach((_, k) => {
      // A premium of zero is at its least, though a shift may cross into early exercise.
      if (isEmpty(k)) settle(slopes, 0, k, [0, 0], true);
      slopes.value[0][k] += european.value[0][k];
      slopes.error[0][k] += european.error[0][k];
      if (exercised[k]) settle(slopes, 0, k, [intrinsic.value[0][k], intrinsic.error[0][k]], ambiguous[k]);
    });
    return slopes;
  });
  return { value: rows.map(({ value }) => value[0]), error: rows.map(({ error }) => error[0]) };
}
