// Lognormal dynamics. The state is z = ln(S/S₀), which has no floor:
//
//     equity and FX     dS = (r − q) S dt + σ S dW                dz = (r − q − σ²/2) dt + σ dW
//     mean reversion    d ln S = κ (ln θ − ln S) dt + σ dW        dz = κ (ln(θ/S₀) − z) dt + σ dW
//
// The claims are Black's formula. The gain is S (payout + κ z) − r K, whose payout for equity is the yield.
import { checkPositive } from '../curves/check';
import { type Curve, decayIntegral } from '../curves/curve';
import { quickExp } from '../numerics/exp';
import { normalDensity, normalLawInto, normalTail, quickTail } from '../numerics/normal';
import { clamp, mapNumbers } from '../numerics/vector';
import { ScenarioError, shortNumber } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import type { ModelSpecOf } from '../scenario/types';
import { GAIN_TERMS, type Gain, type TruncatedSum } from './gain';
import {
  type Claim,
  type Claims,
  type Diffusion,
  type GaussianModel,
  chanceBeyond,
  claimOf,
  varianceOf,
} from './gaussian';
import type { CurveSource } from './model';
import { type LinearTerms, linearPde } from './pde';

const BECAUSE = ' under lognormal dynamics';
/** A volatility above this is more likely a percentage than a decimal. */
const SUSPECT_VOLATILITY = 2;
/** The gain is asked for at states out of all reach, and must not overflow there. */
const LARGEST_STATE = 500;
/** A tail this many deviations out is below the error of the quick tables. */
const NEGLIGIBLE_TAIL = 7;
/** The deviation is checked on this many pieces of the life. */
const PIECES = 16;

class Black implements Claim {
  private readonly sign: number;
  private readonly scale: number;
  /** The last levels asked for, and their exponentials: a solver asks for the same ones many times. */
  private levels?: readonly number[];
  private strikes: number[] = [];

  /** `scale` is the discounted S₀. */
  constructor(sign: number, scale: number) {
    this.sign = sign;
    this.scale = scale;
  }

  value(mean: number, deviation: number, level: number, order: number): number {
    const { sign } = this;
    const forward = Math.exp(mean + (deviation * deviation) / 2);
    const distance = (level - mean) / deviation;
    const asset = forward * normalTail(sign * (distance - deviation));
    if (order === 0) return this.scale * sign * (asset - Math.exp(level) * normalTail(sign * distance));
    return (
      this.scale * (sign * asset + (order === 1 ? 0 : (forward * normalDensity(distance - deviation)) / deviation))
    );
  }

  valuesInto(mean: number, deviation: number, levels: readonly number[], out: number[]): void {
    if (levels !== this.levels) [this.levels, this.strikes] = [levels, mapNumbers(levels, Math.exp)];
    const { sign, strikes } = this;
    const forward = quickExp(mean + (deviation * deviation) / 2);
    const inverse = sign / deviation;
    const scale = sign * this.scale;
    for (let k = 0; k < levels.length; k++) {
      const distance = (levels[k] - mean) * inverse;
      out[k] = scale * (forward * normalTail(distance - sign * deviation) - strikes[k] * normalTail(distance));
    }
  }
}

function claimsOf(sign: number, spot: number, discount: number): Claims {
  return {
    vanilla: new Black(sign, spot * discount),
    digital: claimOf((mean, deviation, level, order) => discount * chanceBeyond(sign, mean, deviation, level, order)),
    cash: (_mean, _deviation, order) => (order === 0 ? discount : 0),
  };
}

interface Terms extends Pick<Diffusion, 'driftAtZero' | 'driftSlope'> {
  spot: number;
  rate: Curve;
  volatility: Curve;
  curves: Curve[];
  /** The interest on the price, less its expected growth, at z = 0. */
  payout(t: number): number;
  reverts: boolean;
  pde: LinearTerms;
}

class LognormalGain implements Gain {
  readonly isConvex: boolean;
  readonly turn?: (t: number) => number;
  private readonly terms: Terms;

  constructor(terms: Terms) {
    this.terms = terms;
    this.isConvex = !terms.reverts;
    if (terms.reverts) this.turn = (t) => terms.payout(t) / terms.driftSlope(t) - 1;
  }

  at(t: number): (state: number, strike: number) => number {
    const { spot } = this.terms;
    const [payout, speed, rate] = [this.terms.payout(t), -this.terms.driftSlope(t), this.terms.rate.value(t)];
    return (state, strike) => {
      const z = clamp(state, -LARGEST_STATE, LARGEST_STATE);
      return spot * quickExp(z) * (payout + speed * z) - rate * strike;
    };
  }

  payoff(state: number, t: number, strike: number, order: number): number {
    const { spot, rate } = this.terms;
    return Math.exp(-rate.integral(t)) * (spot * Math.exp(state) - (order === 0 ? strike : 0));
  }

  termsInto(t: number, weight: number, out: number[], offset: number): void {
    const { spot, rate, payout, driftSlope } = this.terms;
    const discounted = weight * quickExp(-rate.integral(t));
    out[offset] = discounted * spot * payout(t);
    out[offset + 1] = -discounted * spot * driftSlope(t);
    out[offset + 2] = discounted * rate.value(t);
  }

  /** Weighting a Gaussian by e^z moves its mean up by its variance. So there are two tails: the cash's, and the asset's. */
  sumTruncated(sum: TruncatedSum, strike: number, side: number): void {
    const { count, mean, deviation, inverse, growth, level, distance, terms, density, tail } = sum;
    const { total, valueByLevel, slopeByLevel } = sum;
    if (sum.valueAlone) return void (total[0] = this.valueOf(sum, strike, side));
    normalLawInto(distance, side, 0, count, density, tail);
    let value = 0;
    for (let n = 0; n < count; n++) {
      const cost = terms[GAIN_TERMS * n + 2] * strike;
      value -= cost * tail[n];
      valueByLevel[n] = cost * density[n];
      distance[n] -= deviation[n];
    }
    normalLawInto(distance, side, 0, count, density, tail);
    let slope = 0;
    let curvature = 0;
    for (let n = 0; n < count; n++) {
      const variance = deviation[n] * deviation[n];
      const forward = quickExp(mean[n] + variance / 2);
      const payout = terms[GAIN_TERMS * n] * forward;
      const speed = terms[GAIN_TERMS * n + 1] * forward;
      const height = side * density[n];
      const asset = (payout + speed * (mean[n] + variance)) * tail[n] + speed * deviation[n] * height;
      value += asset;
      const assetAtLevel = (payout + speed * level[n]) * height;
      const atLevel = (assetAtLevel - side * valueByLevel[n]) * inverse[n];
      const cross = -growth[n] * atLevel * (distance[n] + deviation[n]) * inverse[n];
      const bend = asset + 2 * speed * tail[n] + (assetAtLevel + speed * height) * inverse[n];
      slope += growth[n] * (asset + speed * tail[n] + atLevel);
      curvature += growth[n] * (growth[n] * bend - cross);
      valueByLevel[n] = -atLevel;
      slopeByLevel[n] = cross;
    }
    total[0] = value;
    total[1] = slope;
    total[2] = curvature;
  }

  /** The same sum with no derivatives, in one pass. */
  private valueOf({ count, mean, deviation, distance, terms }: TruncatedSum, strike: number, side: number): number {
    let value = 0;
    for (let n = 0, at = 0; n < count; n++, at += GAIN_TERMS) {
      const spread = deviation[n];
      const tilted = side * (distance[n] - spread);
      if (tilted > NEGLIGIBLE_TAIL && side * distance[n] > NEGLIGIBLE_TAIL) continue;
      const tail = quickTail(tilted);
      value -= terms[at + 2] * strike * quickTail(side * distance[n]);
      let asset = terms[at] * tail;
      if (terms[at + 1] !== 0)
        asset += terms[at + 1] * ((mean[n] + spread * spread) * tail + spread * side * normalDensity(tilted));
      if (asset !== 0) value += asset * quickExp(mean[n] + (spread * spread) / 2);
    }
    return value;
  }
}

/** Refuses a volatility that spreads the price too far for double precision, and notes one that looks like a percentage. */
function checkVolatility({ volatility, driftSlope }: Terms, horizon: number): string[] {
  const [, highest] = volatility.bounds(0, horizon);
  if (highest <= SUSPECT_VOLATILITY && highest * Math.sqrt(horizon) <= 1) return [];
  const hint = `${BECAUSE} the volatility is a decimal: ${shortNumber(highest)} is ${shortNumber(100 * highest)}%, and ${shortNumber(highest)}% is ${shortNumber(highest / 100)}`;
  for (let piece = 0, variance = 0; piece < PIECES; piece++) {
    const [step, middle] = [horizon / PIECES, (horizon * (piece + 0.5)) / PIECES];
    const decay = -2 * driftSlope(middle);
    variance = variance * Math.exp(-decay * step) + volatility.value(middle) ** 2 * decayIntegral(decay, step);
    if (variance <= LIMITS.logDeviation ** 2) continue;
    const problem = `gives the log price a standard deviation above the limit of ${LIMITS.logDeviation};${hint}`;
    throw new ScenarioError('model.volatility', problem);
  }
  return highest > SUSPECT_VOLATILITY ? [hint.trim()] : [];
}

export function checkSpot(spot: number): void {
  if (!(spot > 0)) throw new ScenarioError('model.spot', `must be above zero${BECAUSE}, not ${spot}`);
}

function lognormalModel(terms: Terms, horizon: number): GaussianModel {
  const { spot, rate, volatility, curves, driftAtZero, driftSlope, reverts, pde } = terms;
  checkSpot(spot);
  const diffusion = { driftAtZero, driftSlope, variance: varianceOf(volatility, 1) };
  const discount = (t: number): number => Math.exp(-rate.integral(t));
  return {
    spot,
    start: 0,
    size: spot,
    floor: false,
    coordinate: 'log-price',
    positiveBecause: BECAUSE,
    tilt: 1,
    scalesWithStrike: !reverts,
    dividends: [],
    notes: checkVolatility(terms, horizon),
    curves: [rate, volatility, ...curves],
    pricing: diffusion,
    deflator: (_, t) => discount(t),
    claims: (sign, expiry) => claimsOf(sign, spot, discount(expiry)),
    gain: new LognormalGain(terms),
    numeraireSlope: 0,
    riskNeutral: diffusion,
    pde: linearPde(pde, 1, 1),
    underlying: (state) => spot * Math.exp(state),
    underlyingSlopes: (price) => [price, price],
    state: (price) => Math.log(price / spot),
    stateSlope: (price, priceSlope) => priceSlope / price,
  };
}

export function lognormalEquity(
  { spot }: ModelSpecOf<'equity' | 'fx'>,
  curve: CurveSource,
  horizon: number,
): GaussianModel {
  const rate = curve('rate');
  const payout = curve('yield');
  const volatility = curve('volatility');
  return lognormalModel(
    {
      spot,
      rate,
      volatility,
      curves: [payout],
      driftAtZero: (t) => rate.value(t) - payout.value(t) - volatility.value(t) ** 2 / 2,
      driftSlope: () => 0,
      payout: payout.value,
      reverts: false,
      pde: {
        driftAtZero: (t) => rate.value(t) - payout.value(t) - volatility.value(t) ** 2 / 2,
        driftSlope: () => 0,
        volatility,
        rate,
      },
    },
    horizon,
  );
}

export function lognormalMeanReverting(
  { spot }: ModelSpecOf<'mean-reverting'>,
  curve: CurveSource,
  horizon: number,
): GaussianModel {
  const speed = curve('speed');
  const level = curve('level');
  const rate = curve('rate');
  const volatility = curve('volatility');
  checkPositive('model.level', level, horizon, BECAUSE);
  const driftAtZero = (t: number): number => speed.value(t) * Math.log(level.value(t) / spot);
  return lognormalModel(
    {
      spot,
      rate,
      volatility,
      curves: [speed, level],
      driftAtZero,
      driftSlope: (t) => -speed.value(t),
      payout: (t) => rate.value(t) - driftAtZero(t) - volatility.value(t) ** 2 / 2,
      reverts: true,
      pde: {
        driftAtZero: (t) => speed.value(t) * (Math.log(level.value(t)) - Math.log(spot)),
        driftSlope: (t) => -speed.value(t),
        volatility,
        rate,
      },
    },
    horizon,
  );
}
