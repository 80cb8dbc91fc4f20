// American prices as European ones. Each is divided by what the right to exercise early multiplies it by in a model.
import { price } from '../../engine';
import { interpolate, linspace, sortedUnique } from '../../engine/numerics';
import { type Option, byRight } from '../chain/option';
import type { Market } from './types';

/** The premium is found at these many deviations from the forward, into the money, and interpolated between them. */
const PLACES = linspace(-3, 1.5, 10);
/** As a share of the forward. Below it the ratio of two prices is mostly their error. */
const LEAST_PRICE = 1e-4;

export interface AmericanExpiry {
  maturity: number;
  forward: number;
  /** At the money. */
  volatility: number;
}

export function asEuropean(
  options: readonly Option[],
  model: Market,
  { maturity, forward, volatility }: AmericanExpiry,
): Option[] {
  const converted = byRight(options).flatMap((own) => {
    const [{ right }] = own;
    if (!right) return own;
    const deviation = (right === 'put' ? 1 : -1) * volatility * Math.sqrt(maturity);
    const strikes = sortedUnique(PLACES.map((place) => forward * Math.exp(place * deviation)));
    const [american, european] = ['american', 'european'].map(
      (kind) =>
        price({
          version: 1,
          model,
          option: { kind, right },
          strikes,
          maturities: [maturity],
          numerics: { accuracy: 'draft' },
        }).price[0],
    );
    const sound = strikes.flatMap((_, k) => (european[k] > LEAST_PRICE * forward ? k : []));
    const [places, ratios] = [sound.map((k) => strikes[k]), sound.map((k) => Math.max(1, american[k] / european[k]))];
    return own.map((option) => {
      const ratio = sound.length > 0 ? interpolate(places, ratios, option.strike) : 1;
      const [middle, bid, ask] = [option.price, option.bid, option.ask].map((each) => each && each / ratio);
      return { ...option, price: middle, bid, ask };
    });
  });
  return converted.sort((a, b) => a.strike - b.strike);
}
