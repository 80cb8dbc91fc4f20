import { isExercisable } from '../contracts/contract';
import { justAfter, justBefore } from '../curves/curve';
import { NumericalFailure } from '../numerics/failure';
import type { Interval } from '../numerics/interval';
import { sortedUnique } from '../numerics/vector';
import { reportingFailure } from '../pricing/failure';
import { withGaussianLaw } from '../pricing/gaussian';
import { REGIME_TEXT, cannotFollow, checkRegime, volterraRefusal } from '../pricing/notes';
import type { PriceOptions } from '../pricing/price';
import { type Regime, regimeOfPicture } from '../pricing/regime';
import type { MethodName } from '../scenario/types';
import { fredholmBoundaries } from '../solvers/carr-itkin/5-american-equation/row';
import { type Picture, pictureOf } from '../solvers/exercise';
import { type Span, regionByGrid } from '../solvers/fd/region';
import { bermudanEdges } from '../solvers/induction';
import { type Problem, isGaussian } from '../solvers/problem';
import { paced } from '../solvers/progress';
import { type Cell, type DatedCell, hasExpired, heatView, plotTimes, prepareCell, wrongKind } from './cell';

/**
 * Where to exercise early, from today to expiry. Times are in years, and spans in the underlying's price.
 *
 * @example
 * const firstEdge = ({ edgesToday }: ExerciseRegion) => edgesToday[0];
 */
export interface ExerciseRegion extends Cell {
  /** The method that found it. */
  method: string;
  regime: Regime;
  /** The regime in words, unless there is one plain boundary. */
  note?: string;
  /** From today on. At each time, the spans of the underlying's price in which to exercise. */
  times: number[];
  spans: Span[][];
  /**
   * The same at single instants: a Bermudan option's dates with its expiry, or just before each dividend at which an
   * American option may be exercised. Absent for other contracts.
   */
  dates?: { time: number; spans: Span[] }[];
  /** The finite ends of today's spans, but for an end at the floor. */
  edgesToday: number[];
  /** The same in the paper's variables: y(τ), with τ as the `time` of its dates. Absent where they overflow. */
  heat?: { tau: number[]; spans: Span[][]; spot: number; strike: number[]; dates?: ExerciseRegion['dates'] };
}

type Found = Pick<ExerciseRegion, 'method' | 'regime' | 'note' | 'times' | 'spans' | 'dates'>;

const PLOT_TIMES = 96;

function spanOf({ model }: Problem, states: Interval, t: number): Span {
  const [low, high] = states.map((state) => (Number.isFinite(state) ? model.underlying(state, t) : state));
  return model.floor ? [Math.max(low, 0), Math.max(high, 0)] : [low, high];
}

const inTheMoney = ({ model, contract, strikes: [strike] }: Problem): Span =>
  contract.payoff.sign > 0 ? [strike, Infinity] : [model.floor ? 0 : -Infinity, strike];

function byGrid(problem: Problem, regime: Regime, ownGrid: boolean): Found {
  const found = regionByGrid(problem, ownGrid);
  const steps = found.filter(({ isOnDate }) => !isOnDate);
  const stride = Math.ceil(steps.length / (4 * PLOT_TIMES));
  const kept = steps.filter((_, i) => i % stride === 0 || i === steps.length - 1);
  const dates = found.flatMap(({ time, isOnDate, spans }) =>
    isOnDate && (spans.length > 0 || regime === 'dates') ? { time, spans } : [],
  );
  return { method: 'fd', regime, times: kept.map(({ time }) => time), spans: kept.map(({ spans }) => spans), dates };
}

function byPicture(problem: Problem, regime: Regime, { events, at, beforeDividends }: Picture): Found {
  const { maturities } = problem;
  // A time on each side of an event keeps a jump upright.
  const sides = (t: number): number[] => (regime === 'dividends' ? [justBefore(t), justAfter(t)] : [t, justAfter(t)]);
  const beside = events.flatMap((t) => (t > 0 && t < maturities[0] ? sides(t) : []));
  const times = sortedUnique([...plotTimes(problem, PLOT_TIMES), ...beside]).filter((t) => t <= maturities[0]);
  const spans = times.map((t): Span[] => {
    const states = at(t);
    return states ? [spanOf(problem, states, t)] : [];
  });
  const dates = beforeDividends.map(({ time, states }) => ({ time, spans: [spanOf(problem, states, time)] }));
  return { method: 'volterra', regime, times, spans, dates };
}

/** Between its dates a Bermudan option has no region, so `times` are those dates, with today and expiry. */
function onDates(problem: Problem, method: MethodName): Found {
  const before =
    method === 'fd'
      ? byGrid(problem, 'dates', true).dates!
      : bermudanEdges(withGaussianLaw(problem)).map(({ time, spans }) => ({
          time,
          spans: spans.map((states) => spanOf(problem, states, time)),
        }));
  const dates = [...before, { time: problem.maturities[0], spans: [inTheMoney(problem)] }];
  const all = dates[0].time > 0 ? [{ time: 0, spans: [] }, ...dates] : dates;
  return {
    method: method === 'fd' ? method : 'induction',
    regime: 'dates',
    times: all.map(({ time }) => time),
    spans: all.map(({ spans }) => spans),
    dates,
  };
}

function find(problem: Problem, method: MethodName): Found {
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  if (problem.contract.exerciseDates) return onDates(problem, method);
  if (!isGaussian(problem))
    return { ...byGrid(problem, 'rough', method === 'fd'), note: cannotFollow('the model has no Gaussian law') };
  const picture = pictureOf(problem);
  const failed = picture instanceof NumericalFailure;
  if (failed && method === 'volterra') throw volterraRefusal(picture.message, { strike, maturity });
  const regime = failed ? 'rough' : regimeOfPicture(problem, picture.facts);
  checkRegime(method, regime, { strike, maturity });
  if (method === 'fredholm' && (regime === 'single' || regime === 'rough')) {
    const times = plotTimes(problem, PLOT_TIMES);
    const [{ levels }] = fredholmBoundaries(problem, maturity, [strike], times);
    return { method, regime, times, spans: levels.map((level) => [[level, Infinity]]) };
  }
  if (failed) return { ...byGrid(problem, regime, method === 'fd'), note: cannotFollow(picture.message) };
  if (method === 'fd') return byGrid(problem, regime, true);
  return { ...byPicture(problem, regime, picture), method: method === 'auto' ? 'volterra' : method };
}

/**
 * Finds the exercise region of the scenario's option, by the scenario's method.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param at A strike, and a maturity in years or as a date.
 * @param options `onProgress` is called as in `price`, while finite differences run.
 * @returns The region at about a hundred times, and a name for its shape.
 * @throws {ScenarioError} If the scenario is not valid, the option cannot be exercised early, or the method cannot
 * follow this region.
 * @example
 * const put = { ...scenario, option: { kind: 'american', right: 'put' }, method: 'auto' };
 * exerciseRegion(put, { strike: 60, maturity: 1 }).edgesToday;
 */
export function exerciseRegion(
  input: unknown,
  at: DatedCell,
  { onProgress }: Pick<PriceOptions, 'onProgress'> = {},
): ExerciseRegion {
  const { scenario, problem, cell } = prepareCell(input, at);
  if (!isExercisable(problem.contract)) throw wrongKind('american', scenario);
  const { strike, maturity } = cell;
  if (hasExpired(cell)) {
    return {
      strike,
      maturity,
      method: scenario.method,
      regime: 'single',
      times: [0],
      spans: [[inTheMoney(problem)]],
      edgesToday: [strike],
    };
  }
  problem.progress = paced(onProgress);
  const found = reportingFailure(scenario.method, () => find(problem, scenario.method));
  const view = heatView(problem, found.times);
  const dates = problem.timeline.length > 1 || found.regime === 'dates' ? found.dates : undefined;
  const viewOfDates =
    dates &&
    heatView(
      problem,
      dates.map(({ time }) => time),
    );
  const inHeat = (spans: Span[], { x }: NonNullable<typeof view>, i: number): Span[] =>
    spans.map(([low, high]) => [x(low, i), x(high, i)]);
  return {
    strike,
    maturity,
    ...found,
    dates,
    note: found.regime === 'single' ? undefined : (found.note ?? REGIME_TEXT[found.regime]),
    edgesToday: found.spans[0].flat().filter((edge) => Number.isFinite(edge) && !(edge === 0 && problem.model.floor)),
    heat: view && {
      tau: view.tau,
      spans: found.spans.map((spans, i) => inHeat(spans, view, i)),
      dates:
        viewOfDates &&
        dates.map(({ spans }, i) => ({ time: viewOfDates.tau[i], spans: inHeat(spans, viewOfDates, i) })),
      spot: problem.model.start,
      strike: found.times.map((_, i) => view.x(strike, i)),
    },
  };
}
