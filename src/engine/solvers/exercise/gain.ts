// Where exercise gains over holding. The exercise region always lies among those states.
import { bisect } from '../../numerics/roots';
import type { Mesh } from './mesh';
import type { GainSample } from './panel';

/** The part of [near, far] in which the gain is positive, or undefined if there is none. */
export function whereGainful(
  { gain, turn }: GainSample,
  strike: number,
  near: number,
  far: number,
): [number, number] | undefined {
  const gains = (state: number): boolean => gain(state, strike) > 0;
  const [atNear, atFar] = [gains(near), gains(far)];
  const turnsBetween = turn !== undefined && (turn - near) * (turn - far) < 0;
  const inside = atNear ? near : atFar ? far : turnsBetween && gains(turn) ? turn : undefined;
  if (inside === undefined) return undefined;
  return [
    atNear ? near : bisect(gains, inside, near),
    atFar || gain(far, strike) === 0 ? far : bisect(gains, inside, far),
  ];
}

/** Where in the money the gain is positive at one time: nowhere, only up to some depth, or however deep. */
export type GainExtent = 'nowhere' | 'bounded' | 'unbounded';

/** A state so far from any other that only the gain's slope counts there. */
const INFINITELY_DEEP = 1e100;

/** The extents that a strike's gain has in the course of the option's life. */
export function gainExtents({ problem: { model }, sign, samples }: Mesh, strike: number): Set<GainExtent> {
  const extentOf = ({ time, gain, turn }: GainSample): GainExtent => {
    if (gain(model.floor && sign < 0 ? 0 : sign * INFINITELY_DEEP, strike) > 0) return 'unbounded';
    const level = model.state(strike, time);
    const peak = turn !== undefined && sign * (turn - level) > 0 && gain(turn, strike) > 0;
    return peak || gain(level, strike) > 0 ? 'bounded' : 'nowhere';
  };
  return new Set(samples.flat().map(extentOf));
}
