import { paidAt } from '../contracts/payoff';
import type { GaussianModel } from '../models/gaussian';
import { slopesToday } from '../models/model';
import { zeroRows } from '../numerics/vector';
import type { Problem, Row } from './problem';

/** Rounding in a price, as a share of the sizes that went into it. */
export const ROUNDING = 2e-14;

export function emptyRow({ orders, strikes }: Pick<Problem, 'orders' | 'strikes'>): Row {
  return { value: zeroRows(orders, strikes.length), error: zeroRows(orders, strikes.length) };
}

/** Adds `sign` times one row to another, in place. Errors add whatever the sign. */
export function addRow(total: Row, part: Row, sign: number): Row {
  total.value.forEach((values, order) => {
    const [errors, partValues, partErrors] = [total.error[order], part.value[order], part.error[order]];
    for (let k = 0; k < values.length; k++) {
      values[k] += sign * partValues[k];
      errors[k] += partErrors[k];
    }
  });
  return total;
}

/** Turns a price in units of the numeraire, and its derivatives, into the price at the state `start`. In place. */
export function timesNumeraire(row: Row, model: GaussianModel, start: number): Row {
  const slope = model.numeraireSlope;
  if (slope === 0) return row;
  const numeraire = Math.exp(slope * (start - model.start));
  for (const [value, first, second] of [row.value, row.error]) {
    for (let k = 0; k < value.length; k++) {
      if (first) {
        second[k] = numeraire * (second[k] + slope * (2 * first[k] + slope * value[k]));
        first[k] = numeraire * (first[k] + slope * value[k]);
      }
      value[k] *= numeraire;
    }
  }
  return row;
}

/** A knock-in cannot be exercised before its hit. */
export const mayExerciseToday = ({ contract, timeline }: Problem): boolean =>
  !contract.knockIn && (contract.exercisesEarly || timeline[0].isExerciseDate);

/** What exercise pays today, with its derivatives in the state. At the money the slope is the mean of its two sides. */
export function intrinsicRow(problem: Problem): Row {
  const { spot } = problem.model;
  const slopes = slopesToday(problem.model);
  const { payoff } = problem.contract;
  const row = emptyRow(problem);
  problem.strikes.forEach((strike, k) => {
    row.value[0][k] = paidAt(payoff, spot, strike);
    const inTheMoney = (1 + Math.sign(payoff.sign * (spot - strike))) / 2;
    for (let order = 1; order < problem.orders; order++) {
      row.value[order][k] = inTheMoney * payoff.slope * slopes[order - 1];
    }
  });
  return row;
}
