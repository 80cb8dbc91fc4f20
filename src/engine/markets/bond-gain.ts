// The gain on a zero-coupon bond, which pays nothing out: −r K = (z − f) K. The deflator is exponential in the state,
// which moves a Gaussian's mean and rescales it.
import type { Curve } from '../curves/curve';
import { normalDensity, normalTail } from '../numerics/normal';
import { GAIN_TERMS, type Gain, type TruncatedSum } from './gain';

interface Bond {
  /** Today's price. At time t the price is exp(logPrice + duration · z). */
  spot: number;
  logPrice(t: number): number;
  duration(t: number): number;
  forward: Curve;
}

export class BondGain implements Gain {
  private readonly bond: Bond;

  constructor(bond: Bond) {
    this.bond = bond;
  }

  at(t: number): (state: number, strike: number) => number {
    const forward = this.bond.forward.value(t);
    return (state, strike) => (state - forward) * strike;
  }

  payoff(state: number, t: number, strike: number, order: number): number {
    const { spot, logPrice, duration } = this.bond;
    const strikeLeg = strike * (-duration(t)) ** order * Math.exp(-logPrice(t) - duration(t) * state);
    return spot * ((order === 0 ? 1 : 0) - strikeLeg);
  }

  termsInto(t: number, weight: number, out: number[], offset: number): void {
    const { spot, logPrice, duration, forward } = this.bond;
    out[offset] = weight * spot * Math.exp(-logPrice(t));
    out[offset + 1] = out[offset] * forward.value(t);
    out[offset + 2] = out[offset] * duration(t);
  }

  sumTruncated(sum: TruncatedSum, strike: number, side: number): void {
    const { count, mean, inverse, growth, level, terms, total, valueByLevel, slopeByLevel } = sum;
    total.fill(0);
    for (let n = 0; n < count; n++) {
      const forward = terms[GAIN_TERMS * n + 1] / terms[GAIN_TERMS * n];
      const duration = terms[GAIN_TERMS * n + 2] / terms[GAIN_TERMS * n];
      const scale = inverse[n];
      const variance = 1 / (scale * scale);
      const tilted = mean[n] - duration * variance;
      const weight = strike * terms[GAIN_TERMS * n] * Math.exp((-duration * (mean[n] + tilted)) / 2);
      const distance = side * (level[n] - tilted) * scale;
      const tail = weight * normalTail(distance);
      const density = weight * normalDensity(distance) * scale;
      const atLevel = (level[n] - forward) * density;
      const value = (tilted - forward) * tail + side * density * variance;
      const slope = tail + side * atLevel;
      const curvature = side * density + atLevel * distance * scale;
      total[0] += value;
      total[1] += growth[n] * (slope - duration * value);
      total[2] += growth[n] * growth[n] * (curvature - duration * (2 * slope - duration * value));
      valueByLevel[n] = -side * atLevel;
      slopeByLevel[n] = growth[n] * atLevel * (side * duration - distance * scale);
    }
  }
}
