// What the models share whose state is the price itself: Bachelier's formula, with an image source for the floor.
import { type Curve, justAfter } from '../curves/curve';
import { normalDensity, normalLawInto, normalLoss, normalTail } from '../numerics/normal';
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
import { type LinearTerms, linearPde } from './pde';

/** E[(sign · (z − level))⁺] for a Gaussian z, or a derivative in its mean. */
function bachelier(sign: number, mean: number, deviation: number, level: number, order: number): number {
  const distance = (sign * (level - mean)) / deviation;
  if (order === 0) return deviation * normalLoss(distance);
  return order === 1 ? sign * normalTail(distance) : normalDensity(distance) / deviation;
}

class Vanilla implements Claim {
  private readonly sign: number;
  private readonly discount: number;
  private readonly floor: boolean;

  constructor(sign: number, discount: number, floor: boolean) {
    this.sign = sign;
    this.discount = discount;
    this.floor = floor;
  }

  // The absorbed process keeps its mean, so parity holds and the image is a call for either right.
  value(mean: number, deviation: number, level: number, order: number): number {
    const image = this.floor ? (order === 1 ? -1 : 1) * bachelier(1, -mean, deviation, level, order) : 0;
    return this.discount * (bachelier(this.sign, mean, deviation, level, order) - image);
  }

  valuesInto(mean: number, deviation: number, levels: readonly number[], out: number[]): void {
    const inverse = 1 / deviation;
    const signed = this.sign * inverse;
    const scale = this.discount * deviation;
    for (let k = 0; k < levels.length; k++) out[k] = scale * normalLoss((levels[k] - mean) * signed);
    for (let k = 0; this.floor && k < levels.length; k++) {
      const image = normalLoss((levels[k] + mean) * inverse);
      // Levels increase, so the rest vanish too.
      if (image === 0) break;
      out[k] -= scale * image;
    }
  }
}

function claimsOf(sign: number, discount: number, floor: boolean): Claims {
  return {
    vanilla: new Vanilla(sign, discount, floor),
    digital: claimOf((mean, deviation, level, order) => {
      const image = floor ? (order === 1 ? -1 : 1) * chanceBeyond(1, -mean, deviation, level, order) : 0;
      return discount * (chanceBeyond(sign, mean, deviation, level, order) - sign * image);
    }),
    cash: (_mean, _deviation, order) => (order === 0 ? discount : 0),
  };
}

interface Terms extends Pick<Diffusion, 'driftAtZero' | 'driftSlope'> {
  spot: number;
  floor: boolean;
  rate: Curve;
  volatility: Curve;
  /** Any other curves that the drift is made of. */
  curves: Curve[];
  pde: LinearTerms;
}

export function priceStateModel({
  spot,
  floor,
  rate,
  volatility,
  curves,
  driftAtZero,
  driftSlope,
  pde,
}: Terms): GaussianModel {
  // A spot at or near zero says nothing of the scale; the volatility then does.
  const size = Math.max(Math.abs(spot), Math.min(1, volatility.value(justAfter(0))), 1e-30);
  const diffusion = { driftAtZero, driftSlope, variance: varianceOf(volatility, size) };
  const discount = (t: number): number => Math.exp(-rate.integral(t));
  return {
    spot,
    start: spot,
    size,
    floor,
    coordinate: 'price',
    positiveBecause: floor ? ' while absorbAtZero is on' : undefined,
    tilt: 0,
    scalesWithStrike: false,
    dividends: [],
    notes: [],
    curves: [rate, volatility, ...curves],
    pricing: diffusion,
    deflator: (_, t) => discount(t),
    claims: (sign, expiry, absorbed = floor) => claimsOf(sign, discount(expiry), absorbed),
    gain: new PriceGain(diffusion, rate),
    numeraireSlope: 0,
    riskNeutral: diffusion,
    pde: linearPde(pde, size, 0),
    underlying: (state) => state,
    underlyingSlopes: () => [1, 0],
    state: (price) => price,
    stateSlope: (_, priceSlope) => priceSlope,
  };
}

// The gain where the state is the price: (r − μ) S − a − r K, for the drift a + μ S.

/** An image this many deviations away is below 1e-12. */
const IMAGE_REACH = 7;

export class PriceGain implements Gain {
  readonly isConvex = true;
  private readonly diffusion: Diffusion;
  private readonly rate: Curve;

  constructor(diffusion: Diffusion, rate: Curve) {
    this.diffusion = diffusion;
    this.rate = rate;
  }

  at(t: number): (state: number, strike: number) => number {
    const rate = this.rate.value(t);
    const payout = rate - this.diffusion.driftSlope(t);
    const drift = this.diffusion.driftAtZero(t);
    return (state, strike) => payout * state - drift - rate * strike;
  }

  payoff(state: number, t: number, strike: number, order: number): number {
    return order > 1 ? 0 : Math.exp(-this.rate.integral(t)) * (order === 0 ? state - strike : 1);
  }

  termsInto(t: number, weight: number, out: number[], offset: number): void {
    const rate = this.rate.value(t);
    const discounted = weight * Math.exp(-this.rate.integral(t));
    out[offset] = discounted * (rate - this.diffusion.driftSlope(t));
    out[offset + 1] = discounted * this.diffusion.driftAtZero(t);
    out[offset + 2] = discounted * rate;
  }

  sumTruncated(sum: TruncatedSum, strike: number, side: number, absorbed: boolean): void {
    const { count, mean, inverse, level, distance, total } = sum;
    total[0] = total[1] = total[2] = 0;
    addTails(sum, strike, side, 1, 0);
    if (!absorbed) return;
    // The image is a path from the mirrored mean. Its mass above the level is what the floor moves to below it.
    let first = 0;
    while (first < count && (level[first] + mean[first]) * inverse[first] > IMAGE_REACH) first++;
    for (let n = first; n < count; n++) distance[n] = (level[n] + mean[n]) * inverse[n];
    if (first < count) addTails(sum, strike, side, -1, first);
  }
}

function addTails(sum: TruncatedSum, strike: number, side: number, mirror: number, first: number): void {
  const { count, mean, deviation, inverse, growth, level, distance, terms, density, tail } = sum;
  const { total, valueByLevel, slopeByLevel } = sum;
  const direction = mirror > 0 ? side : 1;
  const sign = mirror > 0 ? 1 : -side;
  normalLawInto(distance, direction, first, count, density, tail);
  let value = 0;
  let slope = 0;
  let curvature = 0;
  for (let n = first; n < count; n++) {
    const payout = terms[GAIN_TERMS * n];
    const cost = terms[GAIN_TERMS * n + 1] + terms[GAIN_TERMS * n + 2] * strike;
    const height = direction * density[n];
    const atLevel = (payout * level[n] - cost) * height * inverse[n];
    const cross = -growth[n] * atLevel * distance[n] * inverse[n];
    value += (payout * mirror * mean[n] - cost) * tail[n] + payout * height * deviation[n];
    slope += growth[n] * (payout * tail[n] + atLevel);
    curvature += growth[n] * (growth[n] * payout * height * inverse[n] - cross);
    valueByLevel[n] = mirror > 0 ? -atLevel : valueByLevel[n] - sign * atLevel;
    slopeByLevel[n] = mirror > 0 ? cross : slopeByLevel[n] - sign * cross;
  }
  total[0] += sign * value;
  total[1] += sign * mirror * slope;
  total[2] += sign * curvature;
}
