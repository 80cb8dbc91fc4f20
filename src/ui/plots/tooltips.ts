// What a tooltip says: its point, and under that its quantity.
import type { Data, PlotData } from 'plotly.js';
import { dateAfter } from '../../engine/inputs';
import { short, withError } from '../format';

/** What an axis measures. */
export interface Variable {
  title: string;
  /** What a tooltip calls it. */
  symbol: string;
  unit?: string;
  /** Significant digits in a tooltip, if not four. A point takes more if it needs them. */
  digits?: number;
  /** Set if it is years from this date, and is to be shown as dates. */
  today?: string;
  /** Another line about a point. */
  aside?(value: number): string;
}

/** How one line's tooltips differ from what its axes would give. */
export interface Tip {
  /** The whole name of the quantity. */
  label?: string;
  digits?: number;
  errors?: readonly number[];
  /** Of the points, where the horizontal axis is what was found. */
  pointErrors?: readonly number[];
}

export type Trace = Data & { tip?: Tip };

const MOST_DIGITS = 15;

/** A plain title is a name, and perhaps a comma and a unit. */
export function variableOf(title: string | Variable): Variable {
  if (typeof title !== 'string') return title;
  const [, symbol = title, unit] = /^(.*), ([^<)]+)$/.exec(title) ?? [];
  return { title, symbol, unit };
}

const withUnit = (text: string, unit?: string): string =>
  !unit ? text : unit === '%' ? `${text}%` : `${text} ${unit}`;

/** "T = 0.5 years (2027-07-05)". */
export function pointText(value: number, variable: Variable, digits = variable.digits): string {
  const { symbol, unit, today, aside } = variable;
  const number = short(value, digits);
  const text = `${symbol} = ${withUnit(number, number === '1' && unit === 'years' ? 'year' : unit)}`;
  return `${text}${today ? ` (${dateAfter(today, value)})` : ''}${aside ? `<br>${aside(value)}` : ''}`;
}

/** Each has the digits that tell it from its neighbours, even once it is rounded. */
export function pointTexts(values: readonly (number | null)[], variable: Variable): string[] {
  return values.map((value, i) => {
    if (value === null || !Number.isFinite(value)) return '';
    const gapTo = (other?: number | null): number => Math.abs(value - (other ?? NaN)) || Infinity;
    const gap = Math.min(gapTo(values[i - 1]), gapTo(values[i + 1]));
    const needed = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(gap)) + 2;
    return pointText(value, variable, Math.min(Math.max(variable.digits ?? 4, needed), MOST_DIGITS));
  });
}

/** To its error if that is known, and otherwise to `digits`. */
export function valueText(value: number | null, error?: number, digits = 4, unit?: string): string {
  if (value === null || !Number.isFinite(value)) return 'no value';
  const isEstimate = error !== undefined && error > 0 && Number.isFinite(error);
  return withUnit(isEstimate ? withError(value, error) : short(value, error === 0 ? 11 : digits), unit);
}

const plain = (text: string): string => text.replace(/<[^>]*>/g, '');

/** A trace that has its own words, or wants none, keeps them. */
export function withTooltips({ tip = {}, ...trace }: Trace, across: Variable, up: Variable): Data {
  const { name, x, y, hoverinfo, text } = trace as PlotData;
  if (hoverinfo === 'skip' || text) return trace as Data;
  const label = tip.label ?? (name === plain(up.symbol) ? up.symbol : `${name}, ${up.symbol}`);
  const points =
    tip.pointErrors?.map(
      (error, i) => `${across.symbol} = ${valueText((x as number[])[i], error, across.digits, across.unit)}`,
    ) ?? pointTexts(x as number[], across);
  const texts = (y as number[]).map(
    (value, i) => `${points[i]}<br>${label}: ${valueText(value, tip.errors?.[i], tip.digits ?? up.digits, up.unit)}`,
  );
  return { ...trace, text: texts } as Data;
}
