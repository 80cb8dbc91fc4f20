// Fits a table of local volatility to Black volatilities, one expiry at a time. Each slice is fitted through the same
// forward pass that prices with it, from the density that the slices before it leave. So barriers are priced in the very
// model that was fitted.
import { tableModel } from '../models/local-table';
import { reportingFailure } from '../pricing/failure';
import { buildProblem, curveSource } from '../pricing/build-problem';
import { median } from '../numerics/vector';
import type { ModelSpecOf, SliceSpec } from '../scenario/types';
import { LastStretch, type Reached } from '../solvers/fem';
import { type Knots, knotsFor } from './knots';
import { bestLogs } from './least-squares';
import { Slopes, type Trial } from './slopes';
import { type Expiry, type Target, impliedAt } from './targets';

export type { Expiry, Target };

type Market = ModelSpecOf<'equity' | 'fx'>;

export interface FittedSlice {
  slice: SliceSpec;
  /** The expiry's own, or the last that it revised them to. */
  targets: Target[];
  /** The fitted model's Black volatility at this expiry. */
  impliedAt(strike: number): number;
}

const [MOST_REVISIONS, MANY_SLICES] = [12, 24];

function sliceOf({ maturity }: Expiry, { prices }: Knots, logs: number[]): SliceSpec {
  return { time: maturity, prices, factors: logs.map(Math.exp) };
}

/** Its mesh suits the factors that it is made with, and serves for others near them. */
function trialOf(market: Market, earlier: SliceSpec[], own: SliceSpec, reached?: Reached): Trial {
  const { time } = own;
  const problem = buildProblem({
    version: 1,
    model: { ...market, smile: { kind: 'table', slices: [...earlier, own] } },
    option: { kind: 'european', right: 'call' },
    strikes: [own.prices[0]],
    maturities: [time],
    method: 'fem',
  });
  const curve = curveSource(market, time);
  const curves = { rate: curve('rate'), payout: curve('yield'), volatility: curve('volatility') };
  const stretch = new LastStretch(problem, reached);
  return (logs, isRough) =>
    stretch.run(tableModel(problem.model, curves, [{ ...own, factors: logs.map(Math.exp) }], time), isRough);
}

/** While the model is far from all the quotes, each would look stale. So the noise starts as large as the usual miss. */
function blurred(expiry: Expiry, reached: Reached): Target[] {
  const misses = expiry.targets.map(({ strike, volatility }) => impliedAt(expiry, reached, strike) - volatility);
  const usual = median(misses.map(Math.abs)) / 5;
  return expiry.targets.map((target) => ({ ...target, noise: Math.hypot(target.noise, usual) }));
}

/** Digits that the quotes' noise hides would only lengthen a link. That matters more the more slices there are. */
function digitsFor({ targets }: Expiry, slices: number): number {
  const share = median(targets.map(({ noise, volatility }) => noise / volatility));
  return share < 5e-4 ? 5 : share > 1e-3 && slices > MANY_SLICES ? 3 : 4;
}

function fitSlice(
  market: Market,
  earlier: SliceSpec[],
  expiry: Expiry,
  digits: number,
  before?: Reached,
): [FittedSlice, Reached] {
  const [knots, slopes] = [knotsFor(expiry), new Slopes(expiry)];
  const trialAt = (logs: number[]): Trial => trialOf(market, earlier, sliceOf(expiry, knots, logs), before);
  const first = trialAt(knots.guess);
  let logs = bestLogs(expiry, blurred(expiry, first(knots.guess)), knots, first, slopes, knots.guess);
  const trial = trialAt(logs);
  for (let round = 0, { targets } = expiry; ; round++) {
    logs = bestLogs(expiry, targets, knots, trial, slopes, logs);
    const factors = logs.map((log) => Number(Math.exp(log).toPrecision(digits)));
    const reached = trial(factors.map(Math.log));
    const implied = (strike: number): number => impliedAt(expiry, reached, strike);
    const revised = round < MOST_REVISIONS ? expiry.revise?.(implied) : undefined;
    if (!revised)
      return [{ slice: { ...sliceOf(expiry, knots, logs), factors }, targets, impliedAt: implied }, reached];
    targets = revised;
  }
}

/**
 * A slice for each expiry, which must be in order. The factors are on the market's own volatility, and that should be
 * near the local volatility at the money.
 */
export function fitTable(
  market: Market,
  expiries: readonly Expiry[],
  onProgress?: (share: number) => void,
): FittedSlice[] {
  const fitted: FittedSlice[] = [];
  let reached: Reached | undefined;
  for (const expiry of expiries) {
    onProgress?.(fitted.length / expiries.length);
    const earlier = fitted.map(({ slice }) => slice);
    [fitted[fitted.length], reached] = reportingFailure('fem', () =>
      fitSlice(market, earlier, expiry, digitsFor(expiry, expiries.length), reached),
    );
  }
  return fitted;
}
