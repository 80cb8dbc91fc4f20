// How a slice's Black volatilities move with its factors. This is most of a fit's work, and changes slowly as it goes.
import { maxAbs } from '../numerics/vector';
import type { Reached } from '../solvers/fem';
import { type Expiry, impliedAt, priceAt, vegaAt } from './targets';

/** The paths at the expiry under these logarithms of factors. */
export type Trial = (logs: number[], isRough?: boolean) => Reached;

const NUDGE = 1e-4;
/** Slopes serve until some logarithm has moved by this much. */
const REACH = 0.12;

export class Slopes {
  private readonly expiry: Expiry;
  private known?: { logs: number[]; base: Reached; nudged: Reached[]; byStrike: Map<number, number[]> };

  constructor(expiry: Expiry) {
    this.expiry = expiry;
  }

  /** For each strike, the slope in each logarithm. */
  near(logs: number[], trial: Trial, strikes: number[]): number[][] {
    if (!this.known || maxAbs(this.known.logs.map((log, j) => log - logs[j])) > REACH) {
      const nudged = logs.map((log, j) => trial(logs.with(j, log + NUDGE), true));
      this.known = { logs, base: trial(logs, true), nudged, byStrike: new Map() };
    }
    const [{ expiry }, { base, nudged, byStrike }] = [this, this.known];
    return strikes.map((strike) => {
      if (!byStrike.has(strike)) {
        const [price, scale] = [
          priceAt(expiry, base, strike),
          NUDGE * vegaAt(expiry, strike, impliedAt(expiry, base, strike)),
        ];
        byStrike.set(
          strike,
          nudged.map((reached) => (priceAt(expiry, reached, strike) - price) / scale),
        );
      }
      return byStrike.get(strike)!;
    });
  }
}
