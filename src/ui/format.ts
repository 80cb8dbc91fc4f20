import { clamp } from '../engine/numerics';

const typeset = (text: string): string =>
  text
    .replace(/^-(?=[0.]*$)/, '')
    .replaceAll('-', '−')
    .replace('e+', 'e');

/** At most `digits` significant digits. */
export function short(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return typeset(plain ? String(rounded) : rounded.toExponential());
}

/** One digit, rounded up, since an error estimate must not shrink on its way to the screen. */
export function errorText(error: number): string {
  if (!(error > 0 && Number.isFinite(error))) return '0';
  const unit = 10 ** Math.floor(Math.log10(error));
  const up = Math.ceil(error / unit - 1e-9) * unit;
  return up < 1e-3 ? typeset(up.toExponential(0)) : short(up, 1);
}

/** Down to the digit that the error reaches, and no more than `most` digits. */
export function toItsError(value: number, error: number, most = 11): string {
  if (!Number.isFinite(value)) return '…';
  if (error === 0) return short(value, most);
  const size = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)));
  const decimals = Math.min(-Math.floor(Math.log10(error)), most - 1 - size);
  if (Math.abs(value) < error && error < 1e-6) return '0';
  if (size < -5 && decimals >= -size) return typeset(value.toExponential(clamp(decimals + size, 0, 20)));
  if (decimals < 0) return short(Math.round(value * 10 ** decimals) / 10 ** decimals, most);
  return typeset(value.toFixed(Math.min(decimals, 20)));
}

/** Where `most` digits cut a number short, its error as shown allows for that. */
export function shownError(value: number, error: number, most = 11): string {
  const rounding = 0.5 * 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - most);
  return errorText(error > 0 ? Math.max(error, rounding) : 0);
}

export const withError = (value: number, error: number, most?: number): string =>
  `${toItsError(value, error, most)} ± ${shownError(value, error, most)}`;

export const duration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${short(milliseconds, 2)} ms` : `${short(milliseconds / 1000, 2)} s`;

export const sentence = (text: string): string =>
  `${/^(fredholm|no-flux|volterra|fd)/.test(text) ? text : text[0].toUpperCase() + text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;
