// Changes to a smile that keep its shape.
import type { Time } from '../engine';
import { type Dated, SMILE_RANGES, type SmileSpec } from '../engine/inputs';
import { clamp, countBelow, linspace } from '../engine/numerics';

export type Table = Extract<Dated<SmileSpec>, { kind: 'table' }>;
export type Slice = Table['slices'][number];

/** A new table has so many prices, over so many standard deviations to each side of the spot. */
const [PRICES, DEVIATIONS] = [7, 2];

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** λ, as the engine reads a slice. */
export function factorAt({ prices, factors }: Slice, price: number): number {
  const above = countBelow(prices, price);
  if (above === 0 || above === prices.length) return factors[Math.min(above, prices.length - 1)];
  const share = Math.log(price / prices[above - 1]) / Math.log(prices[above] / prices[above - 1]);
  return factors[above - 1] + share * (factors[above] - factors[above - 1]);
}

/** One slice with CEV's factors. `deviation` is that of the price's logarithm by its time. */
export function tableLike(beta: number, spot: number, deviation: number, time: Time): Table {
  const reach = DEVIATIONS * clamp(deviation || 0, 0.02, 0.4);
  const prices = linspace(-reach, reach, PRICES).map((log) => (log ? rounded(spot * Math.exp(log), 3) : spot));
  const factors = prices.map((price) => rounded(clamp((price / spot) ** (beta - 1), ...SMILE_RANGES.factor), 3));
  return { kind: 'table', slices: [{ time, prices, factors }] };
}

/** The β with a slice's skew about the spot. */
export function betaLike(slice: Slice, spot: number): number {
  const step = 0.05;
  const [below, above] = [-step, step].map((log) => Math.log(factorAt(slice, spot * Math.exp(log))));
  return clamp(Math.round(100 * (1 + (above - below) / (2 * step))) / 100 || 0, ...SMILE_RANGES.beta);
}

/** Its quotes come along, so that they stay on the smile. */
export function withPricesScaled({ fit, ...table }: Table, scaled: (price: number) => number): Table {
  const slices = table.slices.map((slice) => ({ ...slice, prices: slice.prices.map(scaled) }));
  const expiries = fit?.expiries.map(({ forward, ...expiry }) => ({
    ...expiry,
    ...(forward && { forward: scaled(forward) }),
    strikes: expiry.strikes.map(scaled),
  }));
  return { ...table, slices, ...(fit && expiries && { fit: { ...fit, expiries } }) };
}
