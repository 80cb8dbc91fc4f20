// The yield and the volatility σ(t) that go under a fitted table.
import type { CurveSpec } from '../../engine';
import { forwardAndDiscount } from '../bootstrap/volatility';
import { stepped, stepsOf, yieldIntegrals } from '../bootstrap/yield';
import { LIMITS } from '../../engine/inputs';
import { interpolate } from '../../engine/numerics';
import type { Market, QuotedExpiry } from './types';

export interface QuotedForward {
  maturity: number;
  forward: number;
  /** How far it may be off. */
  leeway: number;
}

/** No forward is known better than this share of itself. */
const LEAST_LEEWAY = 1e-7;

/** A curve holds its last value for ever. If the last step is short, and so noisy, the mean of the last half follows it. */
function withTail(times: number[], integrals: number[], valueOf: (step: number) => number): CurveSpec {
  const [end, total] = [times[times.length - 1], integrals[integrals.length - 1]];
  const steps = stepsOf(times, integrals);
  const mean = (total - interpolate([0, ...times], [0, ...integrals], end / 2)) / (end / 2);
  const isShort = (times.at(-2) ?? 0) > 0.75 * end && end < LIMITS.maturity;
  return isShort
    ? stepped([...times, Math.min(2 * end, LIMITS.maturity)], [...steps, mean].map(valueOf))
    : stepped(times, steps.map(valueOf));
}

/** Douglas and Peucker's rule: the fewest places through which a broken line passes within its leeway of every value. */
function corners(places: number[], values: number[], leeways: number[], from: number, to: number): number[] {
  const slope = (values[to] - values[from]) / (places[to] - places[from]);
  let [worst, most] = [from, 1];
  for (let i = from + 1; i < to; i++) {
    const miss = Math.abs(values[i] - values[from] - slope * (places[i] - places[from])) / leeways[i];
    if (miss > most) [worst, most] = [i, miss];
  }
  return worst === from
    ? [to]
    : [...corners(places, values, leeways, from, worst), ...corners(places, values, leeways, worst, to)];
}

/** The market's own yield if it gives these forwards; otherwise one with as few steps as will. They are in order. */
export function yieldFor(market: Market, forwards: readonly QuotedForward[]): CurveSpec {
  const leeways = forwards.map(({ forward, leeway }) => Math.max(leeway / forward, LEAST_LEEWAY));
  const isMet = ({ maturity, forward }: QuotedForward, i: number): boolean =>
    Math.abs(forwardAndDiscount(market, maturity).forward / forward - 1) <= leeways[i];
  if (forwards.every(isMet)) return market.yield;
  const times = forwards.map(({ maturity }) => maturity);
  const integrals = yieldIntegrals(market, { times, values: forwards.map(({ forward }) => forward) });
  const kept = corners([0, ...times], [0, ...integrals], [0, ...leeways], 0, times.length).map((i) => i - 1);
  return withTail(
    kept.map((i) => times[i]),
    kept.map((i) => integrals[i]),
    (step) => Number(step.toFixed(7)) + 0,
  );
}

export const atTheMoney = ({ quotes, forward }: QuotedExpiry): number =>
  interpolate(
    quotes.map(({ strike }) => strike),
    quotes.map(({ volatility }) => volatility),
    forward,
  );

export const varianceOf = (expiry: QuotedExpiry): number => atTheMoney(expiry) ** 2 * expiry.maturity;

/** The forward volatility at the money, so that the table's factors are near 1 there. The variances must rise. */
export const volatilityFor = (expiries: readonly QuotedExpiry[]): CurveSpec =>
  withTail(
    expiries.map(({ maturity }) => maturity),
    expiries.map(varianceOf),
    (step) => Number(Math.sqrt(step).toPrecision(4)),
  );
