// One expiry's implied volatility at the forward, from the strikes on either side of it.
import { bisect, exactDensity, normalTail } from '../../engine/numerics';
import type { WrittenNumber } from '../text/number';
import type { Contract } from './contracts';
import type { Right } from './headings';

/** With strikes on one side only, the nearest stands in within this share of the forward, or of a standard deviation. */
const [NEAR_SHARE, NEAR_DEVIATIONS] = [0.025, 0.25];

export interface Market {
  /** In years. */
  tenor: number;
  forward: number;
  discount: number;
  isLognormal: boolean;
}

/** The quotes of one strike. Weekly and monthly series may share an expiry. */
interface AtStrike {
  strike: number;
  quotes: WrittenNumber[];
}

/** Black's or Bachelier's price of the option that is out of the money, undiscounted. */
function timeValue({ forward, isLognormal }: Market, strike: number, deviation: number): number {
  const [low, high] = [Math.min(forward, strike), Math.max(forward, strike)];
  const d = (isLognormal ? Math.log(high / low) : high - low) / deviation;
  if (isLognormal) return low * normalTail(d - deviation / 2) - high * normalTail(d + deviation / 2);
  return deviation * (exactDensity(d) - d * normalTail(d));
}

/** The volatility of a European with this price, or undefined if none has it. */
export function impliedVolatility(market: Market, right: Right, strike: number, price: number): number | undefined {
  const { forward, discount, tenor, isLognormal } = market;
  const target = price / discount - Math.max(0, right === 'call' ? forward - strike : strike - forward);
  const most = isLognormal ? 10 : 10 * Math.max(price, Math.abs(forward), Math.abs(strike));
  if (!(target > 0 && target < timeValue(market, strike, most))) return undefined;
  return bisect((deviation) => timeValue(market, strike, deviation) < target, 0, most) / Math.sqrt(tenor);
}

/** Keeps, for calls and for puts, the nearest strike below the forward and the nearest above. */
export class Smile {
  readonly market: Market;
  private readonly nearest = new Map<Right | undefined, (AtStrike | undefined)[]>();

  constructor(market: Market) {
    this.market = market;
  }

  add({ right, strike, quote }: Contract): void {
    if (!quote) return;
    const { forward } = this.market;
    const pair = this.nearest.get(right) ?? [undefined, undefined];
    const side = strike <= forward ? 0 : 1;
    const held = pair[side];
    if (held?.strike === strike) held.quotes.push(quote);
    else if (!held || Math.abs(strike - forward) < Math.abs(held.strike - forward))
      pair[side] = { strike, quotes: [quote] };
    this.nearest.set(right, pair);
  }

  private kept(): AtStrike[] {
    return [...this.nearest.values()].flat().filter((each) => each !== undefined);
  }

  quotes(): WrittenNumber[] {
    return this.kept().flatMap(({ quotes }) => quotes);
  }

  nearestStrike(): number | undefined {
    const gap = (strike: number): number => Math.abs(strike - this.market.forward);
    return this.kept()
      .map(({ strike }) => strike)
      .sort((a, b) => gap(a) - gap(b))[0];
  }

  /** A volatility for each of calls and puts that reach the forward. `isBracketed` is unset for a nearest strike's. */
  atForward(
    volatilityOf: (quote: WrittenNumber, strike: number, right?: Right) => number | undefined,
  ): { right?: Right; volatility: number; isBracketed: boolean }[] {
    const { forward, tenor, isLognormal } = this.market;
    return [...this.nearest].flatMap(([right, pair]) => {
      const [low, high] = pair.flatMap((held) => {
        const values = held?.quotes.flatMap((quote) => volatilityOf(quote, held.strike, right) ?? []) ?? [];
        return values.length > 0
          ? [{ strike: held!.strike, value: values.reduce((a, b) => a + b) / values.length }]
          : [];
      });
      if (high) {
        const weight = (forward - low.strike) / (high.strike - low.strike);
        return [{ right, volatility: low.value + weight * (high.value - low.value), isBracketed: true }];
      }
      if (!low) return [];
      const deviation = low.value * Math.sqrt(tenor) * (isLognormal ? forward : 1);
      const reach = Math.max(NEAR_SHARE * Math.abs(forward), NEAR_DEVIATIONS * deviation);
      const gap = Math.abs(low.strike - forward);
      return gap <= reach ? [{ right, volatility: low.value, isBracketed: gap < 1e-9 * Math.abs(forward) }] : [];
    });
  }
}
