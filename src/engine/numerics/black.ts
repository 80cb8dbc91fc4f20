// Black's formula for the option that is out of the money, undiscounted. A deviation is the volatility times √T.
import { exactDensity, normalTail } from './normal';

/** No deviation above this is looked for. */
const LARGEST = 20;

export function blackTimeValue(forward: number, strike: number, deviation: number): number {
  const [low, high] = [Math.min(forward, strike), Math.max(forward, strike)];
  const distance = Math.log(high / low) / deviation;
  return low * normalTail(distance - deviation / 2) - high * normalTail(distance + deviation / 2);
}

/** The slope in the deviation. */
export const blackVega = (forward: number, strike: number, deviation: number): number =>
  forward * exactDensity(Math.log(forward / strike) / deviation + deviation / 2);

/** The deviation with this time value, or NaN if none has it. Newton's method on its logarithm, kept inside a bracket. */
export function blackDeviation(forward: number, strike: number, timeValue: number, guess = 0.2): number {
  if (!(timeValue > 0 && timeValue < blackTimeValue(forward, strike, LARGEST))) return NaN;
  let [low, high, deviation] = [0, LARGEST, guess];
  for (let step = 0; step < 100; step++) {
    const value = blackTimeValue(forward, strike, deviation);
    if (value < timeValue) low = deviation;
    else high = deviation;
    const next = deviation + (Math.log(timeValue / value) * value) / blackVega(forward, strike, deviation);
    if (Math.abs(next - deviation) <= 1e-9 * deviation) return next;
    deviation = next > low && next < high ? next : Math.min((low + high) / 2, 4 * deviation);
  }
  return deviation;
}
