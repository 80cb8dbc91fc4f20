// A slider's ends and step. They follow from its usual range and its value alone, so no earlier value can strand it.
import { roundStep } from '../../engine/numerics';
import type { Range } from '../conventions';

export interface Track {
  min: number;
  max: number;
  step: number;
}

/** About how many steps a track has. */
const STEPS = 120;
/** Under a range of positive values, the top comes down with the bottom to this multiple of it, to keep the steps fine. */
const WIDEST_RATIO = 32;

/** The least power of two that is above a ratio. */
const doubling = (ratio: number): number => 2 ** (Math.floor(Math.log2(ratio)) + 1);

function widened([low, high]: Range, value: number): Range {
  const span = high - low;
  if (value > high) return [low, low + span * doubling((value - low) / span)];
  if (value >= low) return [low, high];
  if (!(value > 0)) return [high - span * doubling((high - value) / span), high];
  const bottom = low / doubling(low / value);
  return [bottom, Math.min(high, WIDEST_RATIO * bottom)];
}

export function trackFor(usual: Range, value: number, fixedStep?: number): Track {
  const [low, high] = fixedStep ? [Math.min(usual[0], value), Math.max(usual[1], value)] : widened(usual, value);
  // A range of positive values must not round down to zero, so its first step must not lie above the value.
  const step = fixedStep ?? roundStep(Math.min((high - low) / STEPS, low > 0 ? value : Infinity));
  const onGrid = (end: number, round: (steps: number) => number): number =>
    Number((round(end / step) * step).toPrecision(12));
  return { min: onGrid(low, low > 0 && low < step ? Math.ceil : Math.floor), max: onGrid(high, Math.ceil), step };
}
