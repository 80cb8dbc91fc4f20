// Each expiry's forward, from the file or from put-call parity, and what the first says of the spot.
import { shortNumber } from '../../engine/inputs';
import { median } from '../../engine/numerics';
import { forwardAndDiscount } from '../bootstrap/volatility';
import { parityOf } from '../chain/parity';
import { OtherSpot } from '../errors';
import type { QuotedForward } from './curves';
import type { Series } from './series';
import type { Market, Report } from './types';

/** A gap between the spot and what the first forward makes it, as a share and as a yield. Past `far` it is refused. */
const GAPS = { slight: [0.002, 0.1], far: [0.1, 0.5] };

/** The file's forward stands, unless its own prices rule it out. The last note says where they are from. */
export function forwardsOf(all: readonly Series[], market: Market, { notes }: Report): QuotedForward[] {
  const overruled: string[] = [];
  const sources = new Set<string>();
  const forwards = all.flatMap(({ label, maturity, options, forward }) => {
    const parity = parityOf(options, forwardAndDiscount(market, maturity).discount);
    const isSound =
      forward !== undefined &&
      (!parity || Math.abs(forward - parity.forward) <= parity.leeway + 3 * parity.scatter + 1e-4 * forward);
    if (forward && !isSound)
      overruled.push(`${label} (${shortNumber(forward)} against ${shortNumber(parity!.forward)})`);
    if (isSound || parity) sources.add(isSound ? 'the file' : 'put-call parity');
    if (isSound) return { maturity, forward, leeway: 1e-5 * forward };
    return parity ? { maturity, forward: parity.forward, leeway: Math.max(parity.scatter, parity.leeway / 4) } : [];
  });
  if (overruled.length > 0)
    notes.push(
      `The file's forward disagrees with put-call parity, which is used, at ${overruled.slice(0, 3).join(', ')}${overruled.length > 3 ? ' and more' : ''}.`,
    );
  notes.push(
    sources.size > 0
      ? `The forwards are from ${[...sources].join(' and ')}.`
      : "The file shows no forwards, so they are the scenario's.",
  );
  return forwards;
}

const rounded = (price: number): number => Number(price.toPrecision(6));

/** Refuses quotes of another underlying. Returns the spot that they show, if the scenario's is only somewhat off. */
export function checkSpot(
  all: readonly Series[],
  [first]: readonly QuotedForward[],
  levels: readonly number[],
  market: Market,
): number | undefined {
  const { spot } = market;
  if (first) {
    const implied = (spot * first.forward) / forwardAndDiscount(market, first.maturity).forward;
    const isWithin = ([share, rate]: number[], price: number): boolean =>
      Math.abs(Math.log(implied / price)) <= share + rate * first.maturity;
    const shown = levels.find((level) => isWithin([0.01, GAPS.slight[1]], level)) ?? rounded(implied);
    if (isWithin(GAPS.far, spot))
      return isWithin(GAPS.slight, spot) ? undefined : shown === spot ? rounded(implied) : shown;
    throw new OtherSpot(
      `has a spot of ${shortNumber(spot)}, but the file's forwards put it near ${shown}`,
      shown,
      false,
    );
  }
  const strikes = all.flatMap(({ options }) => options.map(({ strike }) => strike)).sort((a, b) => a - b);
  const [least, most] = [strikes[0], strikes[strikes.length - 1]];
  const stated = levels.find((level) => level >= least && level <= most);
  const forward = all.length > 0 ? forwardAndDiscount(market, all[0].maturity).forward : spot;
  // A file may quote one wing only.
  if (!(Math.max(spot, forward) < least / 1.25 || Math.min(spot, forward) > 1.25 * most))
    return stated && Math.abs(Math.log(stated / spot)) > GAPS.slight[0] ? stated : undefined;
  const hint =
    (least < 100 && most > 100) || (least < 1 && most > 1)
      ? '; if they are shares of the spot, give their column the role moneyness'
      : '';
  const problem = `has a spot of ${shortNumber(spot)}, but the file's strikes run from ${shortNumber(least)} to ${shortNumber(most)}${hint}`;
  throw new OtherSpot(
    problem,
    stated ?? Number((median(all[0].options.map(({ strike }) => strike)) || least).toPrecision(3)),
    stated === undefined,
  );
}
