import { justAfter } from '../curves/curve';
import { sortedUnique } from '../numerics/vector';
import { reportingFailure } from '../pricing/failure';
import { REGIME_TEXT, checkRegime } from '../pricing/notes';
import type { PriceOptions } from '../pricing/price';
import type { MethodName } from '../scenario/types';
import { fredholmBoundaries } from '../solvers/carr-itkin/5-american-equation/row';
import { type Picture, type Regime, pictureOf } from '../solvers/exercise';
import { type Span, regionByGrid } from '../solvers/fd/region';
import type { Problem } from '../solvers/problem';
import { paced } from '../solvers/progress';
import { type Cell, hasExpired, heatView, plotTimes, prepareCell, wrongKind } from './cell';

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
  /** The finite ends of today's spans, but for an end at the floor. */
  edgesToday: number[];
  /** The same in the paper's variables: y(τ). Absent where they overflow. */
  heat?: { tau: number[]; spans: Span[][]; spot: number; strike: number[] };
}

type Found = Pick<ExerciseRegion, 'method' | 'regime' | 'times' | 'spans'>;

const PLOT_TIMES = 96;

function byGrid(problem: Problem, regime: Regime, ownGrid: boolean): Found {
  const { times, spans } = regionByGrid(problem, ownGrid);
  const stride = Math.ceil(times.length / (4 * PLOT_TIMES));
  const kept = (_: unknown, i: number): boolean => i % stride === 0 || i === times.length - 1;
  return { method: 'fd', regime, times: times.filter(kept), spans: spans.filter(kept) };
}

function byPicture(problem: Problem, { regime, events, at }: Picture): Found {
  const { model, maturities } = problem;
  // A time on each side of an event keeps a jump upright.
  const beside = events.flatMap((t) => (t > 0 && t < maturities[0] ? [t, justAfter(t)] : []));
  const times = sortedUnique([...plotTimes(problem, PLOT_TIMES), ...beside]).filter((t) => t <= maturities[0]);
  const spans = times.map((t): Span[] => {
    const states = at(t);
    if (!states) return [];
    const [low, high] = states.map((state) => (Number.isFinite(state) ? model.underlying(state, t) : state));
    return [model.floor ? [Math.max(low, 0), Math.max(high, 0)] : [low, high]];
  });
  return { method: 'volterra', regime, times, spans };
}

function find(problem: Problem, method: MethodName): Found {
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const picture = pictureOf(problem);
  const regime = picture?.regime ?? 'rough';
  checkRegime(method, regime, { strike, maturity });
  if (method === 'fredholm' && (regime === 'single' || regime === 'rough')) {
    const times = plotTimes(problem, PLOT_TIMES);
    const [{ levels }] = fredholmBoundaries(problem, maturity, [strike], times);
    return { method, regime, times, spans: levels.map((level) => [[level, Infinity]]) };
  }
  if (method === 'fd' || !picture) return byGrid(problem, regime, method === 'fd');
  return { ...byPicture(problem, picture), method: method === 'auto' ? 'volterra' : method };
}

/**
 * Finds the exercise region of the scenario's option, by the scenario's method.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param cell A strike, and a maturity in years.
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
  cell: Cell,
  { onProgress }: Pick<PriceOptions, 'onProgress'> = {},
): ExerciseRegion {
  const { scenario, problem } = prepareCell(input, cell);
  if (!problem.contract.exercisesEarly) throw wrongKind('american', scenario);
  const { strike, maturity } = cell;
  if (hasExpired(cell)) {
    const span: Span =
      problem.contract.payoff.sign > 0 ? [strike, Infinity] : [problem.model.floor ? 0 : -Infinity, strike];
    return {
      strike,
      maturity,
      method: scenario.method,
      regime: 'single',
      times: [0],
      spans: [[span]],
      edgesToday: [strike],
    };
  }
  problem.progress = paced(onProgress);
  const found = reportingFailure(scenario.method, () => find(problem, scenario.method));
  const view = heatView(problem, found.times);
  return {
    strike,
    maturity,
    ...found,
    note: found.regime === 'single' ? undefined : REGIME_TEXT[found.regime],
    edgesToday: found.spans[0].flat().filter((edge) => Number.isFinite(edge) && !(edge === 0 && problem.model.floor)),
    heat: view && {
      tau: view.tau,
      spans: found.spans.map((spans, i) => spans.map(([low, high]): Span => [view.x(low, i), view.x(high, i)])),
      spot: problem.model.start,
      strike: found.times.map((_, i) => view.x(strike, i)),
    },
  };
}
