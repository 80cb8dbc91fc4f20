// An implicit stage of an American option: the values that solve the stage's equations where the option is held, and are
// what exercise offers elsewhere.
//
// That puts the exercise boundary on a node. The true one lies some distance s from it, and the value of holding on leaves
// the offer there as a parabola, ½ Γ (S − boundary)². The node's own point on that parabola is ½ Γ s², so the held
// values all come out too low by that much. It changes at random from one mesh to the next, and would spoil extrapolation.
// So it is added back.
import { type Payoff, amountOf, amountsInto } from '../../contracts/payoff';
import { Complementarity } from '../../numerics/complementarity';
import { Thomas, type Tridiagonal } from '../../numerics/tridiagonal';
import type { Equation } from './equation';

/** A correction is carried away from the boundary until it has fallen to this share. */
const NEGLIGIBLE = 1e-4;
/** Rounding in a comparison of two values, as a share of their size. */
const ROUNDING = 1e-13;

export class Obstacle {
  private readonly matrix: Tridiagonal;
  private readonly equation: Equation;
  private readonly payoff: Payoff;
  /** Factors that carry a change away from the end where exercise usually pays, and towards it. */
  private readonly away: Thomas;
  private readonly towards: Thomas;
  /** For a region of any shape. It is made ready only when one turns up. */
  private readonly anyShape: Complementarity;
  private isReady = false;
  private readonly offers: Float64Array;

  constructor(matrix: Tridiagonal, equation: Equation, payoff: Payoff) {
    const count = matrix.centre.length;
    this.matrix = matrix;
    this.equation = equation;
    this.payoff = payoff;
    this.away = new Thomas(count, payoff.sign);
    this.towards = new Thomas(count, payoff.sign > 0 ? -1 : 1);
    this.anyShape = new Complementarity(matrix, payoff.sign);
    this.offers = new Float64Array(count);
  }

  /** Call when the matrix has changed. */
  factor(): void {
    this.away.factor(this.matrix);
    this.isReady = false;
  }

  solveInto(known: Float64Array, strike: number, prices: Float64Array, out: Float64Array): void {
    const { anyShape, payoff } = this;
    const edge = this.sweep(known, strike, prices, out);
    if (edge >= 0) return this.correct(edge, -payoff.sign, strike, prices, out);
    if (!this.isReady) {
      anyShape.factor();
      this.towards.factor(this.matrix);
      this.isReady = true;
    }
    anyShape.solveInto(known, amountsInto(payoff, prices, strike, this.offers), out);
    const { exercised } = anyShape;
    for (let j = 1; j < out.length - 2; j++) {
      if (exercised[j] === exercised[j + 1]) continue;
      if (exercised[j]) this.correct(j, 1, strike, prices, out);
      else this.correct(j + 1, -1, strike, prices, out);
    }
  }

  /**
   * Brennan and Schwartz's sweep, which is the solution if the region is one run of nodes from the usual end. Returns the
   * last of them, or −1 if the region has another shape.
   */
  private sweep(known: Float64Array, strike: number, prices: Float64Array, out: Float64Array): number {
    const { sign, slope } = this.payoff;
    const { inverse, carried, passed } = this.away;
    const atZero = amountOf(this.payoff, 0, strike);
    const near = sign > 0 ? out.length - 1 : 0;
    const far = out.length - 1 - near;
    // Each node waits for the one before. Taking two at a time halves the waiting, and the cells are even in number.
    let last = (out[far] = known[far] * inverse[far]);
    for (let j = far; j !== near;) {
      j += sign;
      const first = known[j] * inverse[j];
      const ofFirst = carried[j];
      out[j] = first + ofFirst * last;
      j += sign;
      out[j] = last = known[j] * inverse[j] + carried[j] * first + carried[j] * ofFirst * last;
    }
    let edge = near;
    for (let lifted = 0; edge !== far; edge -= sign) {
      const j = edge - sign;
      const offer = slope * prices[j] + atZero;
      const lift = offer - out[j] - passed[j] * last;
      // A node is rightly exercised only if it is lifted by more than its neighbour's lift carries over to it.
      if (edge !== near && lifted < carried[edge] * lift - ROUNDING * Math.abs(last)) return -1;
      if (lift <= 0) break;
      lifted = lift;
      out[j] = last = offer;
    }
    const least = atZero - ROUNDING * Math.abs(atZero);
    let j = edge;
    if ((far - edge) & 1) out[(j -= sign)] = last = out[j] + passed[j] * last;
    while (j !== far) {
      j -= sign;
      const first = out[j];
      const ofFirst = passed[j];
      const value = (out[j] = first + ofFirst * last);
      if (value - slope * prices[j] < least) return -1;
      j -= sign;
      out[j] = last = out[j] + passed[j] * first + passed[j] * ofFirst * last;
      if (last - slope * prices[j] < least) return -1;
    }
    return edge;
  }

  /** Mends the held values on one side of an exercised node. */
  private correct(edge: number, outward: number, strike: number, prices: Float64Array, out: Float64Array): void {
    if (edge === 0 || edge === out.length - 1) return;
    const { payoff } = this;
    const { drift, variance, rate } = this.equation;
    // On the boundary the value and delta are the offer's, so the pricing equation gives Γ.
    const gamma =
      (2 * (rate[edge] * amountOf(payoff, prices[edge], strike) - drift[edge] * payoff.slope)) / variance[edge];
    if (!(gamma > 0)) return;
    const excessAt = (j: number): number => out[j] - amountOf(payoff, prices[j], strike);
    const outer = Math.abs(prices[edge + outward] - prices[edge]);
    const inner = Math.abs(prices[edge] - prices[edge - outward]);
    const distance = Math.max(outer / 2 - excessAt(edge + outward) / (gamma * outer), -inner / 2);
    const missed = 0.5 * gamma * distance * distance;
    if (distance < 0) out[edge] += missed;
    const { passed } = outward === payoff.sign ? this.towards : this.away;
    for (let j = edge + outward, share = passed[j]; share > NEGLIGIBLE && excessAt(j) > 0; share *= passed[j]) {
      out[j] += share * missed;
      j += outward;
    }
  }
}
