// What the markets share whose state is the price itself: Bachelier's formula, with an image source for the floor.
import { type Curve, justAfter } from '../curves/curve';
import { normalDensity, normalLoss, normalTail } from '../numerics/normal';
import { LinearGain } from './linear-gain';
import { type Claim, type Diffusion, type Market, signOf, varianceOf } from './market';

/** E[(sign · (z − level))⁺] for a Gaussian z, or a derivative in its mean. */
function bachelier(sign: number, mean: number, deviation: number, level: number, order: number): number {
  const distance = (sign * (level - mean)) / deviation;
  if (order === 0) return deviation * normalLoss(distance);
  return order === 1 ? sign * normalTail(distance) : normalDensity(distance) / deviation;
}

class LinearClaim implements Claim {
  private readonly sign: number;
  private readonly discount: number;
  private readonly floor: boolean;

  constructor(sign: number, discount: number, floor: boolean) {
    this.sign = sign;
    this.discount = discount;
    this.floor = floor;
  }

  // The absorbed process keeps its mean, so parity holds and the image is a call for either right.
  option(mean: number, deviation: number, level: number, order: number): number {
    const image = this.floor ? (order === 1 ? -1 : 1) * bachelier(1, -mean, deviation, level, order) : 0;
    return this.discount * (bachelier(this.sign, mean, deviation, level, order) - image);
  }

  optionsInto(mean: number, deviation: number, levels: readonly number[], out: number[]): void {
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

  cash(_mean: number, _deviation: number, order: number): number {
    return order === 0 ? this.discount : 0;
  }
}

interface LinearTerms extends Pick<Diffusion, 'push' | 'growth'> {
  spot: number;
  floor: boolean;
  rate: Curve;
  volatility: Curve;
  /** Any other curves that the drift is made of. */
  curves: Curve[];
}

export function linearMarket({ spot, floor, rate, volatility, curves, push, growth }: LinearTerms): Market {
  // A spot at or near zero says nothing of the scale; the volatility then does.
  const size = Math.max(Math.abs(spot), Math.min(1, volatility.value(justAfter(0))), 1e-30);
  const diffusion = { push, growth, variance: varianceOf(volatility, size) };
  const discount = (t: number): number => Math.exp(-rate.integral(t));
  return {
    spot,
    start: spot,
    size,
    floor,
    linear: true,
    curves: [rate, volatility, ...curves],
    pricing: diffusion,
    deflator: (_, t) => discount(t),
    claim: (right, expiry, absorbed = floor) => new LinearClaim(signOf(right), discount(expiry), absorbed),
    gain: new LinearGain(diffusion, rate),
    numeraireSlope: 0,
    riskNeutral: diffusion,
    rate,
    rateSlope: 0,
    underlying: (state) => state,
    underlyingSlopes: [1, 0],
    state: (price) => price,
    stateSlope: (_, priceSlope) => priceSlope,
  };
}
