// Bands of colour for a map that has lines drawn over it: blue above zero, red below, and pale near it.
import type { Data } from 'plotly.js';
import { clamp, countBelow, interpolate, median, roundStep } from '../../../engine/numerics';
import { short } from '../../format';
import { type Palette, UNMEASURED_TICKS, tinted } from '../../plots/figure';
import { channelsAt } from '../colours';
import { FLAT_BAR } from '../grid';
import { ticksIn } from '../ticks';

export interface Bands {
  /** Increasing. There is one colour more, since a band lies beyond each end. */
  levels: number[];
  colours: string[];
}

/** A peak this many times the usual size would wash out the rest, so the levels then go 1, 2, 5, 10. */
const PEAKED = 8;
const [RUNGS, EVEN_BANDS] = [7, 14];
/** The share of the palette's depth that is used, so that ink stays legible on it. */
const DEPTH = 0.8;
/** Even bands put much of a map at full depth, and so stop at this share of it. */
const EVEN_DEPTH = 0.72;

function colourAt({ diverging }: Palette, depth: number): string {
  // The palette runs from blue to red, and a gain is blue.
  const channels = channelsAt(diverging, (1 - DEPTH * depth) / 2);
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** Round sizes under the largest, from the smallest up. */
function ladderUnder(largest: number): number[] {
  const rungs = [roundStep(0.9 * largest)];
  while (rungs.length < RUNGS) rungs.unshift(roundStep(0.9 * rungs[0]));
  return rungs;
}

/** `noise` is the size under which a value cannot be told from zero. With `splitsAtZero`, zero is a level. */
export function bandsOf(values: readonly number[], noise: number, splitsAtZero: boolean, palette: Palette): Bands {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const largest = Math.max(-low, high);
  if (!(high - low > Math.max(2 * noise, 1e-9 * largest))) {
    const room = Math.max(roundStep(largest / 10 || 1), roundStep(10 * noise || 1e-9));
    return {
      levels: [low - room, low + room].map((level) => Number(level.toPrecision(3))),
      colours: [0, 0, 0].map(() => colourAt(palette, 0)),
    };
  }
  const sizes = values.map(Math.abs).filter((size) => size > Math.max(noise, 1e-4 * largest));
  const isPeaked = largest > PEAKED * median(sizes);
  const ladder = isPeaked ? ladderUnder(largest) : [];
  const all = isPeaked
    ? [...ladder.map((rung) => -rung).reverse(), 0, ...ladder]
    : ticksIn([low, high], EVEN_BANDS).ticks;
  // A level on a plateau, such as that of a knocked-out option, would draw its noise.
  const margin = Math.max(noise, 1e-6 * (high - low));
  const inside = all.filter((level) => level > low + margin && level < high - margin && (level !== 0 || splitsAtZero));
  const levels = inside.length > 1 ? inside : [low + (high - low) / 3, high - (high - low) / 3];
  const isOffset = !splitsAtZero && Math.min(Math.abs(low), Math.abs(high)) > largest / 3 && low * high > 0;
  const depthOf = (value: number): number => {
    // The low rungs cover most of the map, and are kept pale.
    if (isPeaked) return Math.sign(value) * ((countBelow(ladder, Math.abs(value)) + 1) / (RUNGS + 1)) ** 1.9;
    return EVEN_DEPTH * (isOffset ? (value - (low > 0 ? low : high)) / (high - low) : value / largest);
  };
  const edges = [low, ...levels, high];
  const depths = edges.slice(1).map((edge, band) => (edges[band] * edge < 0 ? 0 : depthOf((edges[band] + edge) / 2)));
  return { levels, colours: depths.map((depth) => colourAt(palette, depth)) };
}

/** Plotly's contours must be evenly spaced. So it is handed each value as a place among the levels, the first of which is 1. */
function placerFor({ levels }: Bands): (value: number) => number {
  const last = levels.length - 1;
  const all = [2 * levels[0] - levels[1], ...levels, 2 * levels[last] - levels[last - 1]];
  const places = all.map((_, i) => i);
  return (value) => clamp(interpolate(all, places, value), 0.01, last + 1.99);
}

export interface Field {
  name: string;
  times: number[];
  spots: number[];
  /** As [time][spot]. */
  values: number[][];
  tooltipAt?(time: number, spot: number): string;
}

const BAND_EDGE = { width: 0.5, opacity: 0.5 };

/** The bands, with time across and the spot up; and the line where the values change sign, if that is a level. */
export function fieldTraces({ name, times, spots, values, tooltipAt }: Field, bands: Bands, palette: Palette): Data[] {
  const { levels, colours } = bands;
  const place = placerFor(bands);
  const grid = {
    type: 'contour',
    x: [...times],
    y: [...spots],
    z: spots.map((_, i) => values.map((row) => place(row[i]))),
    autocontour: false,
  };
  const every = Math.ceil(levels.length / 9);
  const zero = levels.indexOf(0);
  const ticked = levels.flatMap((_, i) => ((i - Math.max(zero, 0)) % every === 0 ? [i] : []));
  const bandsTrace = {
    ...grid,
    name,
    contours: { start: 1, end: levels.length, size: 1 },
    line: { width: BAND_EDGE.width, color: tinted(palette.paper, BAND_EDGE.opacity), smoothing: 0 },
    colorscale: colours.map((colour, band) => [band / levels.length, colour]),
    hoverinfo: tooltipAt ? 'text' : 'skip',
    text: tooltipAt && spots.map((_, i) => times.map((_, n) => tooltipAt(n, i))),
    colorbar: {
      ...UNMEASURED_TICKS,
      tickvals: ticked.map((i) => i + 1),
      ticktext: ticked.map((i) => short(levels[i], 8)),
      ...{ x: 1, xanchor: 'left', thickness: FLAT_BAR.thickness, outlinewidth: 0, xpad: FLAT_BAR.gap, ypad: 0 },
      tickfont: { size: 11.5, color: palette.faint },
    },
  };
  const zeroTrace = {
    ...grid,
    name: 'Zero',
    contours: { start: zero + 1, end: zero + 1.5, size: 1, coloring: 'none' },
    line: { width: 1.2, color: palette.ink, smoothing: 0 },
    showscale: false,
    hoverinfo: 'skip',
  };
  return (zero < 0 ? [bandsTrace] : [bandsTrace, zeroTrace]) as Data[];
}
