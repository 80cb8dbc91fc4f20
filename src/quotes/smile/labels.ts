// What expiries and quotes are called, in reports and by the choice `omit`.
import { UNNAMED_EXPIRY } from '../chain/find-chain';
import { quoted } from '../errors';
import type { LeftOut } from '../reading';
import { readDate } from '../text/date';
import { readNumber } from '../text/number';
import { readTime, tenorLabel } from '../text/tenor';
import type { Quote, QuotedExpiry, Report } from './types';

type Named = Pick<QuotedExpiry, 'label' | 'maturity'>;
type NamedQuote = Pick<Quote, 'strike' | 'name' | 'right' | 'line'>;

/** A bare number says little, so it gives way to its tenor. */
export function expiryLabel(written: string, maturity: number): string {
  if (written !== UNNAMED_EXPIRY && (!readNumber(written) || readDate(written) !== undefined)) return written;
  // 0.083333 is a month.
  const months = Math.round(12 * maturity);
  return tenorLabel(Math.abs(12 * maturity - months) < 1e-4 ? months / 12 : maturity);
}

const strikeText = (strike: number): string => String(Number(strike.toPrecision(10)));

export const quoteLabel = ({ label }: Named, { name, strike }: NamedQuote): string =>
  `${label} @ ${name ?? strikeText(strike)}`;

export const placeOf = ({ label }: Named, { name, strike, right, line }: NamedQuote): string =>
  `the ${label} ${name ?? `${right ?? 'quote'} at ${strikeText(strike)}`}${line ? ` on line ${line}` : ''}`;

export const inPoints = (volatility: number): string => (100 * Math.abs(volatility)).toFixed(2);

/** An expiry goes by its label, its date in any spelling, or its tenor. A series' root may follow its date. */
function isExpiry(name: string, { label, maturity }: Named): boolean {
  const [wanted, own] = [name.toLowerCase(), label.toLowerCase()];
  const date = own.replace(/ \(.*\)$/, '');
  if (wanted === own || wanted === date || name === tenorLabel(maturity)) return true;
  const day = /^\d{4}-/.test(name) ? readDate(name) : undefined;
  return day === undefined
    ? Math.abs((readTime(name) ?? NaN) - maturity) < 1e-9
    : day === readDate(date, { latestYear: 2099 });
}

/** Tells what the user leaves out, and lists it. */
export class Omissions {
  private readonly names: { name: string; expiry: string; quote?: string }[];
  private readonly used = new Set<string>();

  constructor(names: readonly string[] = []) {
    this.names = names.map((name) => {
      const [expiry, quote] = name.split('@').map((part) => part.trim());
      return { name, expiry, quote };
    });
  }

  /** Without a quote, it asks about the whole expiry. */
  has({ leftOut }: Report, expiry: Named, quote?: NamedQuote): boolean {
    const isQuote = (text?: string): boolean =>
      text && quote
        ? text.toLowerCase() === quote.name?.toLowerCase() || Math.abs(Number(text) / quote.strike - 1) < 1e-6
        : !text && !quote;
    const found = this.names.find((each) => isQuote(each.quote) && isExpiry(each.expiry, expiry));
    if (!found) return false;
    this.used.add(found.name);
    const entry: LeftOut = {
      where: quote ? placeOf(expiry, quote) : `the expiry ${expiry.label}`,
      why: 'you chose to',
      label: quote ? quoteLabel(expiry, quote) : expiry.label,
      omitted: { name: found.name, tenor: expiry.maturity },
    };
    leftOut.addFirst(entry);
    return true;
  }

  unused(): string[] {
    return this.names.flatMap(({ name }) => (this.used.has(name) ? [] : `There is no ${quoted(name)} to leave out.`));
  }
}
