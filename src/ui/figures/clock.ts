// Between calendar time and the paper's heat time.
import { between, placeOf } from './places';

/** From today to expiry. */
export interface Clock {
  times: number[];
  tau: number[];
}

export const tauAt =
  ({ times, tau }: Clock) =>
  (t: number): number =>
    between(tau, placeOf(times, t));

/** τ falls as time goes on. */
export function timeAt({ times, tau }: Clock): (value: number) => number {
  const rising = tau.map((each) => -each);
  return (value) => between(times, placeOf(rising, -value));
}
