// Colours are written #rrggbb.
import { between } from './places';

/** Red, green and blue. */
export const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** The same at a share of the way along a scale, whose stops are evenly spaced. */
export function channelsAt(stops: readonly (readonly [number, string])[], share: number): number[] {
  const colours = stops.map(([, colour]) => channelsOf(colour));
  const channel = (c: number): number[] => colours.map((channels) => channels[c]);
  return [0, 1, 2].map((c) => Math.round(between(channel(c), share * (stops.length - 1))));
}
