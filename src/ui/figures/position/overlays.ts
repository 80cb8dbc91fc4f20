// What is drawn over a position's map, with time across and the spot up.
import type { Annotations, Data, PlotData } from 'plotly.js';
import type { Span } from '../../../engine';
import type { LegMarks, Line, Path, Picture } from '../../../engine/inspect';
import { clamp } from '../../../engine/numerics';
import { short } from '../../format';
import { type Palette, type Values, line, tinted } from '../../plots/figure';

export interface Overlay {
  traces: Data[];
  labels: Partial<Annotations>[];
}

type Range = Picture['range'];
type Region = LegMarks['region'];

/** More watch dates than this would be a solid line. */
const MOST_DOTS = 130;

const label = (
  text: string,
  x: number,
  y: number,
  colour: string,
  more: Partial<Annotations>,
): Partial<Annotations> => ({
  text,
  x,
  y,
  showarrow: false,
  font: { size: 11.5, color: colour },
  ...more,
});

/** Several lines as one trace. */
function strokes(name: string, lines: readonly Line[], colour: string, more: Partial<PlotData> = {}): Data[] {
  const joined = (of: keyof Line): Values => lines.flatMap((each) => [...each[of], null]);
  return lines.length > 0
    ? [line(name, joined('times'), joined('prices'), colour, { hoverinfo: 'skip', ...more })]
    : [];
}

const areas = (name: string, outlines: readonly Line[], colour: string, opacity: number): Data[] =>
  strokes(name, outlines, colour, { mode: 'none', fill: 'toself', fillcolor: tinted(colour, opacity) });

const dots = (name: string, { times, prices }: Line, marker: Partial<PlotData['marker']>): Data[] =>
  times.length > 0 ? [{ type: 'scatter', mode: 'markers', name, x: times, y: prices, marker, hoverinfo: 'skip' }] : [];

const upright = (time: number, [low, high]: Range): Line => ({ times: [time, time], prices: [low, high] });

const around = (times: number[], lows: number[], highs: number[]): Line => ({
  times: [...times, ...times.toReversed()],
  prices: [...lows, ...highs.toReversed()],
});

export function fanOverlay({ times, fan, range }: Picture, { ink }: Palette): Overlay {
  const prices = (chance: number): number[] => fan.map((row) => row[chance]);
  const curve = (chance: number): Line => ({ times, prices: prices(chance) });
  const labels = [
    ['95%', 4],
    ['75%', 3],
    ['median', 2],
    ['25%', 1],
    ['5%', 0],
  ] as const;
  const room = 0.05 * (range[1] - range[0]);
  const at = times.findIndex((time) => time >= 0.9 * times.at(-1)!);
  const isClear = (chance: number): boolean =>
    fan[at][chance] > range[0] + room / 4 &&
    fan[at][chance] < range[1] - room &&
    (chance === 2 || Math.abs(fan[at][chance] - fan[at][2]) > room);
  return {
    traces: [
      ...areas('Nine tenths of the paths', [around(times, prices(0), prices(4))], ink, 0.035),
      ...areas('Half of the paths', [around(times, prices(1), prices(3))], ink, 0.035),
      ...strokes('Fan', [0, 1, 2, 3, 4].map(curve), tinted(ink, 0.45), { line: { width: 0.8, dash: 'dot' } }),
    ],
    labels: labels.flatMap(([text, chance]) =>
      isClear(chance)
        ? label(text, times[at], fan[at][chance], ink, { xanchor: 'right', font: { size: 10.5, color: ink } })
        : [],
    ),
  };
}

/** Runs of times over which the region keeps its number of parts, each part as its lower and upper edge. */
function partsOf(region: Region, range: Range): { times: number[]; spans: Span[] }[] {
  const parts: { times: number[]; spans: Span[] }[] = [];
  let open: typeof parts = [];
  for (const { time, spans: all, isOnDate } of region) {
    const spans = all.filter(([low, high]) => high > range[0] && low < range[1]);
    if (isOnDate || spans.length !== open.length) {
      open = isOnDate ? [] : spans.map(() => ({ times: [], spans: [] }));
      parts.push(...open);
    }
    open.forEach((part, k) => {
      part.times.push(time);
      part.spans.push(spans[k].map((end) => clamp(end, ...range)) as Span);
    });
  }
  return parts;
}

function regionOverlay(region: Region, range: Range, colour: string, opacity: number): Overlay {
  const parts = partsOf(region, range);
  const edges = parts.map(({ times, spans }) =>
    [0, 1].map((end): Line => ({ times, prices: spans.map((span) => span[end]) })),
  );
  const onDates = region
    .filter(({ isOnDate }) => isOnDate)
    .flatMap(({ time, spans }) =>
      spans.map((span) => upright(time, [clamp(span[0], ...range), clamp(span[1], ...range)])),
    )
    .filter(({ prices: [low, high] }) => high > low);
  const isInside = ({ prices }: Line): boolean => prices.some((price) => price > range[0] && price < range[1]);
  const [longest] = parts.toSorted((a, b) => b.times.at(-1)! - b.times[0] - (a.times.at(-1)! - a.times[0]));
  const middle = longest && longest.times.findIndex((time) => time >= (longest.times[0] + longest.times.at(-1)!) / 2);
  const place = longest
    ? [longest.times[middle], (longest.spans[middle][0] + longest.spans[middle][1]) / 2]
    : onDates.slice(-1).flatMap(({ times, prices }) => [times[0], (prices[0] + prices[1]) / 2]);
  return {
    traces: [
      ...areas(
        'Exercise region',
        edges.map(([low, high]) => around(low.times, low.prices, high.prices)),
        colour,
        opacity,
      ),
      ...strokes('Exercise boundary', edges.flat().filter(isInside), colour, { line: { width: 1.8 } }),
      ...strokes('Exercise on a date', onDates, colour, { line: { width: 2.5 } }),
    ],
    labels:
      place.length > 0
        ? [label('<b>Exercise</b>', place[0], place[1], colour, longest ? {} : { xanchor: 'right', xshift: -3 })]
        : [],
  };
}

export function barrierOverlay(marks: readonly LegMarks[], range: Range, { ink }: Palette): Overlay {
  const overlay: Overlay = { traces: [], labels: [] };
  for (const { side, isKnockIn, stretches, dates } of marks.flatMap(({ barriers }) => barriers)) {
    const stride = Math.ceil(dates.times.length / MOST_DOTS);
    const some = (values: number[]): number[] => values.filter((_, i) => i % stride === 0);
    overlay.traces.push(
      ...strokes('Barrier', stretches, ink, { line: { width: 2, dash: isKnockIn ? 'dash' : 'solid' } }),
      ...dots(
        'Watch dates',
        { times: some(dates.times), prices: some(dates.prices) },
        { color: ink, size: dates.times.length > 60 ? 3 : 5 },
      ),
    );
    const { times, prices } = stretches[0] ?? dates;
    const isTaken = overlay.labels.some(({ y }) => Math.abs(Number(y) - prices[0]) < 0.04 * (range[1] - range[0]));
    if (!(prices[0] > range[0] && prices[0] < range[1]) || isTaken) continue;
    const beyond = { xanchor: 'left', xshift: 3, yanchor: side > 0 ? 'bottom' : 'top', yshift: 3 * side } as const;
    overlay.labels.push(label(`<b>Barrier ${short(prices[0], 6)}</b>`, times[0], prices[0], ink, beyond));
  }
  return overlay;
}

export function contractOverlays({ marks, range, dividends, expiries, times }: Picture, palette: Palette): Overlay[] {
  const [, second, third] = palette.series;
  const early = expiries.filter((time) => time < times.at(-1)!);
  const flags = (name: string, at: number[], colour: string, yshift: number): Overlay => ({
    traces: strokes(
      name,
      at.slice(0, MOST_DOTS).map((time) => upright(time, range)),
      colour,
      { line: { width: 1, dash: 'dash' } },
    ),
    labels: at
      .slice(0, 1)
      .map((time) => label(name, time, range[1], colour, { xanchor: 'left', yanchor: 'top', xshift: 2, yshift })),
  });
  const regions = marks.map(({ region }) => region).filter(({ length }) => length > 0);
  // Regions may lie on one another, so several are each fainter, and share one label.
  const shaded = regions.map((region) => regionOverlay(region, range, third, 0.22 / Math.sqrt(regions.length)));
  return [
    { traces: shaded.flatMap(({ traces }) => traces), labels: shaded.flatMap(({ labels }) => labels).slice(0, 1) },
    flags('Dividend', dividends, second, -2),
    flags('Expiry', early, palette.ink, dividends.length > 0 ? -21 : -2),
    barrierOverlay(marks, range, palette),
  ];
}

export function pathsOverlay(paths: readonly Path[], { ink, paper, series }: Palette): Overlay {
  const endsBy = (by: string): Line => {
    const own = paths.filter(({ end }) => end?.by === by);
    return { times: own.map(({ times }) => times.at(-1)!), prices: own.map(({ prices }) => prices.at(-1)!) };
  };
  return {
    traces: [
      ...strokes('Paths', paths, tinted(ink, 0.5), { line: { width: 0.9 } }),
      ...dots('Hits', endsBy('hit'), { size: 8, color: series[1], line: { color: paper, width: 1.2 } }),
      ...dots('Exercises', endsBy('exercise'), { size: 8, color: series[2], line: { color: paper, width: 1.2 } }),
    ],
    labels: [],
  };
}
