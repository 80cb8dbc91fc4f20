// Ticks are chosen here and not by Plotly, wherever a stand-in must draw the same ones.
import { dateAfter } from '../../engine/inputs';
import { short } from '../format';
import { roundStep } from '../units';

export interface Ticks {
  ticks: number[];
  labels: string[];
}

export function ticksIn([low, high]: readonly number[], most: number): Ticks {
  const finer = roundStep((high - low) / most);
  const step = (high - low) / finer <= most ? finer : roundStep(2.6 * finer);
  const first = Math.ceil(low / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  return { ticks, labels: ticks.map((tick) => short(tick, 8)) };
}

export const asPlotlyTicks = ({ ticks, labels }: Ticks): { tickvals: number[]; ticktext: string[] } => ({
  tickvals: ticks,
  ticktext: labels,
});

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** For an axis in years from today. With `today` they are the firsts of months, or days if the range is short. */
export function timeTicks(range: readonly number[], most: number, today?: string): Ticks {
  if (!today) return ticksIn(range, most);
  const [first, last] = [Math.ceil(365 * range[0]), Math.floor(365 * range[1])];
  const dateOn = (day: number): number[] =>
    dateAfter(today, day / 365)
      .split('-')
      .map(Number);
  // Dates are wider than numbers.
  const count = Math.max(2, Math.min(most - 1, 5));
  if (last - first < 75) {
    const days = ticksIn([first, Math.max(last, first + 1)], count).ticks.filter(Number.isInteger);
    return {
      ticks: days.map((day) => day / 365),
      labels: days.map(dateOn).map(([, month, day]) => `${day} ${MONTHS[month - 1]}`),
    };
  }
  const step = [1, 2, 3, 6, 12, 24, 60, 120, 240].find((months) => (last - first) / (30.4 * months) <= count) ?? 600;
  const [year, month] = dateOn(first);
  const found: Ticks = { ticks: [], labels: [] };
  for (let months = Math.floor((12 * year + month - 1) / step) * step; ; months += step) {
    const [y, m] = [Math.floor(months / 12), months % 12];
    const tick = (Date.UTC(y, m) - Date.parse(today)) / (365 * 86_400_000);
    if (tick > range[1]) return found;
    if (tick < range[0]) continue;
    found.ticks.push(tick);
    found.labels.push(step < 12 ? `${MONTHS[m]} ’${String(y).slice(-2)}` : String(y));
  }
}
