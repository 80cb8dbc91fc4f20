import { isExercisable } from '../contracts/contract';
import { justAfter, justBefore } from '../curves/curve';
import { NumericalFailure } from '../numerics/failure';
import type { Interval } from '../numerics/interval';
import { sortedUnique } from '../numerics/vector';
import { americanIsQuickerOnElements, exercisesOnElements } from '../pricing/choice';
import { reportingFailure } from '../pricing/failure';
import { withGaussianLaw } from '../pricing/gaussian';
import { REGIME_TEXT, cannotFollow, checkRegime, volterraRefusal } from '../pricing/notes';
import type { PriceOptions } from '../pricing/price';
import { type Regime, regimeOfPicture, regimeOfSpans } from '../pricing/regime';
import type { MethodName } from '../scenario/types';
import { fredholmBoundaries } from '../solvers/carr-itkin/5-american-equation/row';
import { type Picture, pictureOf } from '../solvers/exercise';
import { regionByGrid } from '../solvers/fd/region';
import { regionByElements } from '../solvers/fem';
import { bermudanEdges } from '../solvers/induction';
import { plainOf } from '../solvers/layer';
import { type Problem, isGaussian } from '../solvers/problem';
import { paced } from '../solvers/progress';
import type { Span } from '../solvers/spans';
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
  /** The finite ends of today's spans, but for an end at the floor or on a barrier. */
  edgesToday: number[];
  /** Each barrier's level at the times. Absent if there is none. */
  barriers?: number[][];
  /** The same in the paper's variables: y(τ), with τ as the `time` of its dates. Absent where they overflow. */
  heat?: { tau: number[]; spans: Span[][]; spot: number; strike: number[] } & Pick<
    ExerciseRegion,
    'dates' | 'barriers'
  >;
}

type Found = Pick<ExerciseRegion, 'method' | 'regime' | 'note' | 'times' | 'spans' | 'dates'>;

const PLOT_TIMES = 96;

function spanOf({ model }: Problem, states: Interval, t: number): Span {
  const [low, high] = states.map((state) => (Number.isFinite(state) ? model.underlying(state, t) : state));
  return model.floor ? [Math.max(low, 0), Math.max(high, 0)] : [low, high];
}

const inTheMoney = ({ model, contract, strikes: [strike] }: Problem): Span =>
  contract.payoff.sign > 0 ? [strike, Infinity] : [model.floor ? 0 : -Infinity, strike];

/** Without a `regime`, it is named by its shape. */
function byGeneralSolver(problem: Problem, method: MethodName, regime?: Regime): Found {
  const found = (method === 'fd' ? regionByGrid : regionByElements)(problem);
  const steps = found.filter(({ isOnDate }) => !isOnDate);
  const stride = Math.ceil(steps.length / (4 * PLOT_TIMES));
  const kept = steps.filter((_, i) => i % stride === 0 || i === steps.length - 1);
  const spans = kept.map((step) => step.spans);
  return {
    method: method === 'fd' ? method : 'fem',
    regime: regime ?? regimeOfSpans(problem, spans),
    times: kept.map(({ time }) => time),
    spans,
    dates: found.flatMap(({ time, isOnDate, spans }) =>
      isOnDate && (spans.length > 0 || regime === 'dates') ? { time, spans } : [],
    ),
  };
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
  const isGeneral = method === 'fd' || exercisesOnElements(problem, method, problem.maturities[0]);
  const general = isGeneral ? byGeneralSolver(problem, method, 'dates') : undefined;
  const before =
    general?.dates ??
    bermudanEdges(withGaussianLaw(problem)).map(({ time, spans }) => ({
      time,
      spans: spans.map((states) => spanOf(problem, states, time)),
    }));
  const dates = [...before, { time: problem.maturities[0], spans: [inTheMoney(problem)] }];
  const all = dates[0].time > 0 ? [{ time: 0, spans: [] }, ...dates] : dates;
  return {
    method: general?.method ?? 'induction',
    regime: 'dates',
    times: all.map(({ time }) => time),
    spans: all.map(({ spans }) => spans),
    dates,
  };
}

function find(problem: Problem, method: MethodName): Found {
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  if (problem.contract.exerciseDates) return onDates(problem, method);
  const isGeneral = method === 'fd' || method === 'fem';
  const isQuicker = (isGeneral || method === 'auto') && americanIsQuickerOnElements(problem, maturity);
  if (!isGaussian(problem) || problem.walls.length > 0 || isQuicker) return byGeneralSolver(problem, method);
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
  if (failed) return { ...byGeneralSolver(problem, method, regime), note: cannotFollow(picture.message) };
  if (isGeneral) return byGeneralSolver(problem, method, regime);
  return { ...byPicture(problem, regime, picture), method: method === 'auto' ? 'volterra' : method };
}

/**
 * Finds the exercise region of the scenario's option, by the scenario's method.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param at A strike, and a maturity in years or as a date.
 * @param options `onProgress` is called as in `price`, while `fd` or `fem` runs.
 * @returns The region at about a hundred times, and a name for its shape. For a knock-in, it holds after the hit.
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
  const { scenario, problem: given, cell } = prepareCell(input, at);
  const problem = given.contract.knockIn ? plainOf(given) : given;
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
  const ends = [
    ...(problem.model.floor ? [0] : []),
    ...problem.walls.map(({ barrier }) => barrier.value(justAfter(0))),
  ];
  const barriers =
    given.walls.length > 0 ? given.walls.map(({ barrier }) => found.times.map(barrier.value)) : undefined;
  const inHeat = (spans: Span[], { x }: NonNullable<typeof view>, i: number): Span[] =>
    spans.map(([low, high]) => [x(low, i), x(high, i)]);
  return {
    strike,
    maturity,
    ...found,
    dates,
    ...(barriers && { barriers }),
    note: found.regime === 'single' ? undefined : (found.note ?? REGIME_TEXT[found.regime]),
    edgesToday: found.spans[0]
      .flat()
      .filter((edge) => Number.isFinite(edge) && !ends.some((end) => Math.abs(edge - end) <= 1e-9 * Math.abs(end))),
    heat: view && {
      tau: view.tau,
      spans: found.spans.map((spans, i) => inHeat(spans, view, i)),
      dates:
        viewOfDates &&
        dates.map(({ spans }, i) => ({ time: viewOfDates.tau[i], spans: inHeat(spans, viewOfDates, i) })),
      ...(barriers && { barriers: barriers.map((levels) => levels.map(view.x)) }),
      spot: problem.model.start,
      strike: found.times.map((_, i) => view.x(strike, i)),
    },
  };
}
