// A listing's expiries as the fit takes them: a series each, without what the user leaves out.
import { type ListedExpiry, type Option, around, groupedBy } from '../chain/option';
import { type Omissions, expiryLabel } from './labels';
import { type Source, sourceOf } from './quote';
import type { Report } from './types';

export interface Series {
  label: string;
  maturity: number;
  options: Option[];
  source: Source;
  /** The file's own. */
  forward?: number;
}

/** From the open to the close of an American exchange, in years. */
const TRADING_DAY = 6.5 / 24 / 365;

/** How much dearer the one's options are than the other's, near the money. 0 if they share no contract there. */
function premiumOver(one: Option[], other: Option[], forward: number): number {
  const keyOf = ({ right, strike }: Option): string => `${right}${strike}`;
  const others = new Map(other.map((option) => [keyOf(option), option]));
  const gaps = around(one, forward, 10).map((own) => {
    const twin = others.get(keyOf(own));
    return twin ? own.price! - twin.price! || own.volatility! - twin.volatility! : NaN;
  });
  return gaps.reduce((sum, gap) => sum + (gap || 0), 0);
}

/** Two series with the same contracts on one day settle at its open and at its close. The cheaper has less time left. */
function splitByRoot({ options, market, label, forward }: ListedExpiry, report: Report): Omit<Series, 'source'>[] {
  const whole = { label: expiryLabel(label, market.tenor), maturity: market.tenor, options, forward };
  const roots = [...groupedBy(options, ({ root }) => root)];
  const premium = roots.length === 2 ? premiumOver(roots[0][1], roots[1][1], market.forward) : NaN;
  if (!premium || market.tenor <= TRADING_DAY) return [whole];
  if (premium > 0) roots.reverse();
  const note = `${roots[0][0]} and ${roots[1][0]} expire on the same days. The cheaper is taken to settle at the open, six and a half hours before the other.`;
  if (!report.notes.some((each) => each.includes('settle at the open'))) report.notes.push(note);
  return roots.map(([root, own], i) => ({
    ...whole,
    label: `${whole.label} (${root})`,
    maturity: market.tenor - (i ? 0 : TRADING_DAY),
    options: own,
  }));
}

export function seriesOf(expiries: readonly ListedExpiry[], omissions: Omissions, report: Report): Series[] {
  const all = expiries.flatMap((expiry) => splitByRoot(expiry, report)).sort((a, b) => a.maturity - b.maturity);
  return all
    .filter((series) => !omissions.has(report, series))
    .map((series) => {
      const strikes = [...groupedBy(series.options, ({ strike }) => strike)];
      const options = strikes.flatMap(([strike, own]) => (omissions.has(report, series, { strike }) ? [] : own));
      return { ...series, options, source: sourceOf(options) };
    });
}
