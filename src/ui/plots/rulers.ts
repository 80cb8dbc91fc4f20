// The range and ticks of each 2-D axis, and margins that hold their labels: at any size, and at any zoom.
import type { Data, LayoutAxis, PlotData } from 'plotly.js';
import { clamp } from '../../engine/numerics';
import { type Clock, tauAt, timeAt } from '../figures/clock';
import { isLevel, isWithin, shareOf } from '../figures/places';
import { type Ticks, asPlotlyTicks, timeLabel, logTicks, ticksIn, timeTicks, widthOf } from '../figures/ticks';
import { short } from '../format';
import type { Size } from './size';
import type { Figure } from './types';

/** How an axis is to be ruled. It is plain data, which travels in the layout, where Plotly passes it by. */
export interface Ruler {
  /** Whether the range is that of the lines in sight. */
  fitsData?: boolean;
  /** Set if years are to be shown as dates. */
  today?: string;
  /** Set if the axis is in τ, and its ticks in calendar time. */
  clock?: Clock;
  /** The one value of a grid that has a single row or column. Any other tick would name a cell that is not there. */
  only?: number;
}

export type RuledAxis = Partial<LayoutAxis> & { ruler?: Ruler };

/** The ranges that the user has chosen, by the axis's name in the layout. */
export type Zoom = Record<string, number[]>;

/** For a figure that is made before its size is known. It is ruled again when it is drawn. */
const USUAL_SIZE = { width: 340, height: 245 };
/** In pixels: the least room for a tick, the gap between two labels, and an upright title with its gaps. */
const [PITCH, GAP, TITLE] = [{ x: 50, y: 32 }, 8, 27];
/** As a share of the data's range, on each side. */
const PADDING = 0.05;

function rangeOf(data: Data[], name: string, isLog: boolean): number[] {
  const letter = name[0] as 'x' | 'y';
  const own = (data as PlotData[]).filter(
    (trace) => trace.visible !== 'legendonly' && (trace[`${letter}axis`] ?? letter) === name.replace('axis', ''),
  );
  let [low, high] = [Infinity, -Infinity];
  for (const value of own.flatMap((trace) => trace[letter] as (number | null)[])) {
    const place = value === null ? NaN : isLog ? Math.log10(value) : value;
    if (Number.isFinite(place)) [low, high] = [Math.min(low, place), Math.max(high, place)];
  }
  if (low > high) return [0, 1];
  // A line runs from side to side, but a dot needs room.
  const isPadded =
    letter === 'y' || own.some(({ mode, cliponaxis }) => mode.includes('markers') && cliponaxis !== false);
  const room = isLevel(low, high) ? (isLog ? 0.5 : 0.1 * Math.abs(high) || 1) : isPadded ? PADDING * (high - low) : 0;
  return [low - room, high + room];
}

function ticksOf({ type, ruler: { today, clock, only } = {} }: RuledAxis, range: number[], most: number): Ticks {
  if (type === 'log') return logTicks(range, most);
  if (only !== undefined && isWithin(only, range))
    return { ticks: [only], labels: [today ? timeLabel(only, today) : short(only, 6)] };
  if (!clock) return timeTicks(range, most, today);
  const times = range.map(timeAt(clock)).reverse();
  const { ticks, labels } = today ? timeTicks(times, most, today) : ticksIn(times, most);
  return {
    ticks: ticks.map(tauAt(clock)),
    labels: labels.map((label, i) => (today ? label : ticks[i] === 0 ? 'today' : `<i>t</i> = ${label}`)),
  };
}

const pixelOf = (tick: number, { type }: RuledAxis, range: number[], length: number): number =>
  length * shareOf(type === 'log' ? Math.log10(tick) : tick, range);

/** As many as have room. An even scale takes a longer step; an uneven one drops the labels that would collide. */
function spacedTicks(axis: RuledAxis, range: number[], length: number, letter: 'x' | 'y'): Ticks {
  const roomFor = (label: string): number => (letter === 'x' ? widthOf([label]) + GAP : 13);
  for (let most = clamp(Math.floor(length / PITCH[letter]), 3, 8); ; most--) {
    const { ticks, labels } = ticksOf(axis, range, most);
    const pixels = ticks.map((tick) => pixelOf(tick, axis, range, length));
    const kept: number[] = [];
    pixels.forEach((pixel, i) => {
      const last = kept.at(-1);
      if (last === undefined || 2 * Math.abs(pixel - pixels[last]) >= roomFor(labels[i]) + roomFor(labels[last]))
        kept.push(i);
    });
    const isUneven = axis.ruler?.clock !== undefined;
    if (kept.length === ticks.length || isUneven || most === 2)
      return { ticks: kept.map((i) => ticks[i]), labels: kept.map((i) => labels[i]) };
  }
}

/** In pixels: a letter of a legend's entry, what the entry takes besides its name, and the height of a row of them. */
const LEGEND = { letter: 5.2, swatch: 45, row: 19 };

/** A legend that hangs from the top of the figure wraps downwards, onto the ticks of an axis along the top. */
function legendOverflow({ data, layout }: Figure, width: number): number {
  if (!layout.showlegend || layout.legend?.yanchor !== 'top') return 0;
  const named = (data as PlotData[]).filter(({ showlegend }) => showlegend !== false);
  const widths = named.map(({ name }) => LEGEND.letter * name.length + LEGEND.swatch);
  if (widths.reduce((sum, each) => sum + each, 0) <= width) return 0;
  // Plotly then sets them in columns of one width.
  return LEGEND.row * (Math.ceil(widths.length / Math.max(1, Math.floor(width / Math.max(...widths)))) - 1);
}

export const ruledAxes = (layout: Figure['layout']): [string, RuledAxis][] =>
  Object.entries(layout as Record<string, RuledAxis | undefined>).filter(
    (entry): entry is [string, RuledAxis] => entry[1]?.ruler !== undefined,
  );

export function ruled({ data, layout }: Figure, size: Size = USUAL_SIZE, zoom: Zoom = {}): Figure {
  const margin = { l: 0, r: 0, t: 0, b: 0, ...layout.margin };
  if (size !== USUAL_SIZE) margin.t += legendOverflow({ data, layout }, size.width - margin.l - margin.r);
  const axes: Record<string, RuledAxis> = {};
  // The upright axes go first, since their labels decide how long the others are.
  const order = (name: string): number => (name[0] === 'y' ? 0 : name.length);
  for (const [name, axis] of ruledAxes(layout).sort(([a], [b]) => order(a) - order(b))) {
    const range =
      (axis.matches && axes.xaxis.range) ??
      zoom[name] ??
      (axis.ruler?.fitsData ? rangeOf(data, name, axis.type === 'log') : axis.range!);
    const [from, to] = axis.domain ?? [0, 1];
    const length =
      name[0] === 'y' ? (to - from) * (size.height - margin.t - margin.b) : size.width - margin.l - margin.r;
    const found = spacedTicks(axis, range, length, name[0] as 'x' | 'y');
    axes[name] = { ...axis, range: [...range], autorange: false, ...asPlotlyTicks(found) };
    if (name[0] === 'y') margin.l = Math.max(margin.l, widthOf(found.labels) + TITLE);
    else
      found.ticks.forEach((tick, i) => {
        const overhang = pixelOf(tick, axis, range, length) + widthOf([found.labels[i]]) / 2 - length;
        margin.r = Math.max(margin.r, Math.ceil(overhang) + 2);
      });
  }
  return { data, layout: { ...layout, ...axes, margin } };
}
