// Options on a zero-coupon bond of face 100 under Hull-White, fitted to today's forward curve f.
// The state is z = f − r, so that the bond, P = exp(A(t) + B(t) z), rises with it. Y(t) is the variance of z.
// Risk-neutral, dz = (−Y − κz) dt + σ dW; with the bond as numeraire the drift gains σ²B.
import { type Curve, decayIntegral } from '../curves/curve';
import { normalDensity, normalTail } from '../numerics/normal';
import { gauss } from '../numerics/quadrature';
import { countBelow, linspace, sortedUnique } from '../numerics/vector';
import { ScenarioError } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import type { ModelSpecOf } from '../scenario/types';
import { GAIN_TERMS, type Gain, type TruncatedSum } from './gain';
import { type Claims, type GaussianModel, claimOf, varianceOf } from './gaussian';
import type { CurveSource } from './model';
import { linearPde } from './pde';
import { TransitionLaw } from './transition';

const FACE = 100;

/** In units of the bond, a call pays 1 − K/P. `duration` and `logPrice` are B and A at expiry. */
function bondClaims(sign: number, spot: number, duration: number, logPrice: number): Claims {
  const cash: Claims['cash'] = (mean, deviation, order) =>
    spot * (-duration) ** order * Math.exp((duration * deviation) ** 2 / 2 - logPrice - duration * mean);
  return {
    vanilla: claimOf((mean, deviation, level, order) => {
      const distance = (level - mean) / deviation;
      const spread = duration * deviation;
      const tail = normalTail(sign * (distance + spread));
      const strikeLeg = tail && tail * Math.exp(duration * (level - mean) + (spread * spread) / 2);
      if (order === 0) return spot * sign * (normalTail(sign * distance) - strikeLeg);
      if (order === 1) return spot * sign * duration * strikeLeg;
      return spot * duration * (normalDensity(distance) / deviation - sign * duration * strikeLeg);
    }),
    digital: claimOf((mean, deviation, level, order) => {
      const distance = sign * ((level - mean) / deviation + duration * deviation);
      const density = normalDensity(distance) / deviation;
      const fromTail = [0, sign * density, density * (distance / deviation - 2 * sign * duration)][order];
      return cash(mean, deviation, order) * normalTail(distance) + cash(mean, deviation, 0) * fromTail;
    }),
    cash,
  };
}

/** Y(t) for the PDE, by a quadrature of its own: Y′ = σ² − 2κY. */
function shortRateVariance(volatility: Curve, speed: number, horizon: number): (t: number) => number {
  const { nodes, weights } = gauss(12);
  const advance = (value: number, from: number, to: number): number =>
    nodes.reduce(
      (sum, node, i) => {
        const t = from + (to - from) * node;
        return sum + (to - from) * weights[i] * volatility.value(t) ** 2 * Math.exp(-2 * speed * (to - t));
      },
      value * Math.exp(-2 * speed * (to - from)),
    );
  const table = { times: [0], values: [0] };
  return (t) => {
    if (table.times.length === 1) {
      const even = linspace(0, horizon, 9 + Math.ceil(Math.abs(speed) * horizon));
      table.times = sortedUnique([...even, ...volatility.breaks().filter((time) => time > 0 && time < horizon)]);
      table.times.slice(1).forEach((to, i) => table.values.push(advance(table.values[i], table.times[i], to)));
    }
    const before = Math.max(countBelow(table.times, t) - 1, 0);
    return advance(table.values[before], table.times[before], t);
  };
}

export function hullWhiteModel(
  spec: ModelSpecOf<'hull-white'>,
  curve: CurveSource,
  horizon: number,
  bond?: number,
): GaussianModel {
  const { speed, bondMaturity } = spec;
  if (bondMaturity > LIMITS.maturity) {
    throw new ScenarioError('model.bondMaturity', `is ${bondMaturity}; the limit is ${LIMITS.maturity} years`);
  }
  if (horizon >= bondMaturity) {
    throw new ScenarioError(
      'maturities',
      `must all come before model.bondMaturity (${bondMaturity}), and ${horizon} does not`,
    );
  }
  if (bond !== undefined && bond <= 0) throw new ScenarioError('spot', `must be above zero for a bond, not ${bond}`);
  const rate = curve('rate', bondMaturity);
  const volatility = curve('volatility');
  const reversion = curve('speed', bondMaturity);
  const variance = varianceOf(volatility, 0.01);
  const driftSlope = (): number => -speed;
  const transitions = new TransitionLaw({ driftAtZero: () => 0, driftSlope, variance }, volatility.breaks(), horizon);

  const spread = (t: number): number => transitions.between(0, t).variance;
  const pdeSpread = shortRateVariance(volatility, speed, horizon);
  const duration = (t: number): number => decayIntegral(speed, bondMaturity - t);
  const logForward = Math.log(FACE) - rate.integral(bondMaturity);
  const logPrice = (t: number): number => logForward + rate.integral(t) - (duration(t) ** 2 * spread(t)) / 2;
  const state = (price: number, t: number): number => (Math.log(price) - logPrice(t)) / duration(t);
  const spot = bond ?? Math.exp(logForward);
  const size = Math.min(FACE, 2 * spot);

  for (const t of [horizon / 4, horizon / 2, horizon]) {
    if (duration(t) * Math.sqrt(spread(t)) > LIMITS.bondDeviation) {
      throw new ScenarioError(
        'model.volatility',
        `gives the bond's log price a standard deviation above the limit of ${LIMITS.bondDeviation}; ` +
          'it is the volatility of the short rate, as a decimal (0.01 is 100 bp)',
      );
    }
  }

  return {
    spot,
    start: bond === undefined ? 0 : state(bond, 0),
    size,
    floor: false,
    coordinate: 'rate',
    positiveBecause: ' for a bond',
    tilt: duration(0),
    scalesWithStrike: false,
    dividends: [],
    notes: [],
    curves: [rate, volatility, reversion],
    pricing: { driftAtZero: (t) => variance(t) * duration(t) - spread(t), driftSlope, variance },
    deflator: (z, t) => spot * Math.exp(-logPrice(t) - duration(t) * z),
    claims: (sign, expiry) => bondClaims(sign, spot, duration(expiry), logPrice(expiry)),
    gain: new BondGain({ spot, logPrice, duration, forward: rate }),
    numeraireSlope: duration(0),
    riskNeutral: { driftAtZero: (t) => -spread(t), driftSlope, variance },
    pde: linearPde(
      { driftAtZero: (t) => -pdeSpread(t), driftSlope: () => -speed, volatility, rate, rateSlope: -1 },
      size / (spot * duration(0)),
      duration(0),
    ),
    underlying: (z, t) => Math.exp(logPrice(t) + duration(t) * z),
    underlyingSlopes: (price, t) => [price * duration(t), price * duration(t) ** 2],
    state,
    stateSlope(price, priceSlope, t) {
      const [b, y] = [duration(t), spread(t)];
      const bSlope = -Math.exp(-speed * (bondMaturity - t));
      const logPriceSlope = rate.value(t) - b * bSlope * y - (b * b * (variance(t) - 2 * speed * y)) / 2;
      return (priceSlope / price - logPriceSlope - state(price, t) * bSlope) / b;
    },
  };
}

// The gain on a zero-coupon bond, which pays nothing out: −r K = (z − f) K. The deflator is exponential in the state,
// which moves a Gaussian's mean and rescales it.

interface Bond {
  /** Today's price. At time t the price is exp(logPrice + duration · z). */
  spot: number;
  logPrice(t: number): number;
  duration(t: number): number;
  forward: Curve;
}

export class BondGain implements Gain {
  readonly isConvex = true;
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
