import { clamp } from '../engine/numerics';

const typeset = (text: string): string =>
  text
    .replace(/^-(?=[0.]*$)/, '')
    .replaceAll('-', '−')
    .replace('e+', 'e');

/** At most `digits` significant digits. */
export function short(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** Math.max(7, digits));
  return typeset(plain ? String(rounded) : rounded.toExponential());
}

/** An input in full if it is short enough to have been typed, so that it names the very option; otherwise to six digits. */
export const digitsOf = (value: number): number => (Number(value.toPrecision(10)) === value ? 10 : 6);

export const asTyped = (value: number): string => short(value, digitsOf(value));

/** To one digit, and upwards, since an error estimate must not shrink on its way to the screen. */
function roundedUp(error: number): number {
  const unit = 10 ** Math.floor(Math.log10(error));
  return Number((Math.ceil(error / unit - 1e-9) * unit).toPrecision(1));
}

export function errorText(error: number, plainFrom = 1e-3): string {
  if (!Number.isFinite(error)) return '?';
  if (!(error > 0)) return '0';
  const up = roundedUp(error);
  return up < plainFrom ? typeset(up.toExponential(0)) : up < 1 ? String(up) : short(up, 1);
}

const powerOf = (value: number): number => Number(value.toExponential().split('e')[1]);

/** Down to the digit of the error as it is shown, and no more than `most` digits. */
export function toItsError(value: number, error: number, most = 11): string {
  if (!Number.isFinite(value)) return '…';
  if (error === 0) return short(value, most);
  const size = powerOf(value);
  const decimals = Math.min(-powerOf(roundedUp(error)), value ? most - 1 - size : Infinity);
  if (Math.abs(value) < error && error < 1e-6) return '0';
  if (size < -5 && decimals >= -size) return typeset(value.toExponential(clamp(decimals + size, 0, 20)));
  if (decimals < 0) return short(Math.round(value * 10 ** decimals) / 10 ** decimals, most);
  return typeset(value.toFixed(Math.min(decimals, 20)));
}

export const signed = (text: string): string => (/^−|^[0.]*$/.test(text) ? text : `+${text}`);

export const percent = (share: number, digits = 2): string => `${short(100 * share, digits)}%`;

export interface Estimate {
  value: number;
  error: number;
}

/** A comparison shows about five digits, and none below the errors. */
export const comparisonError = (now: Estimate, pinned: Estimate): number =>
  Math.max(now.error + pinned.error, 10 ** (powerOf(Math.max(Math.abs(now.value), Math.abs(pinned.value))) - 4));

/** "was 1.0990, +1.6526". */
export function comparedWith(now: Estimate, pinned: Estimate): string {
  const error = comparisonError(now, pinned);
  return `was ${toItsError(pinned.value, error)}, ${signed(toItsError(now.value - pinned.value, error))}`;
}

/** Where `most` digits cut a number short, its error as shown allows for that. */
export function shownError(value: number, error: number, most = 11): string {
  const rounding = 0.5 * 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - most);
  return errorText(error > 0 ? Math.max(error, rounding) : error);
}

export const withError = (value: number, error: number, most?: number): string =>
  Number.isFinite(value) ? `${toItsError(value, error, most)} ± ${shownError(value, error, most)}` : '…';

export const duration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${short(milliseconds, 2)} ms` : `${short(milliseconds / 1000, 2)} s`;

export const sentence = (text: string): string =>
  `${/^(fredholm|no-flux|volterra|fd|fem|monte-carlo)/.test(text) ? text : text[0].toUpperCase() + text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;
