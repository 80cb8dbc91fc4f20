import { type Outcome, hasFormula } from '../american';
import { fredholmBoundaries } from '../american/fredholm';
import { Regimes } from '../american/regime';
import { BoundarySolver } from '../american/volterra';
import { type Span, regionByGrid } from '../fd/region';
import { OUTCOME_TEXT, refuseOutcome } from '../pricing/notes';
import type { Problem } from '../problem/problem';
import type { MethodName } from '../scenario/types';
import { type Cell, hasExpired, heatView, plotTimes, prepareCell } from './cell';

export interface ExerciseRegion extends Cell {
  /** The method that found it. */
  method: string;
  regime: Outcome;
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
/** Today's boundary is found to this share of the spot. */
const BOUNDARY_TOLERANCE = 2e-5;

function byGrid(problem: Problem, regime: Outcome, ownGrid: boolean): Found {
  const { times, spans } = regionByGrid(problem, ownGrid);
  const stride = Math.ceil(times.length / (4 * PLOT_TIMES));
  const kept = (_: unknown, i: number): boolean => i % stride === 0 || i === times.length - 1;
  return { method: 'fd', regime, times: times.filter(kept), spans: spans.filter(kept) };
}

function find(problem: Problem, method: MethodName): Found {
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const regimes = new Regimes(problem, maturity);
  const solver = new BoundarySolver(problem, maturity, regimes);
  let regime: Outcome = regimes.of(strike);
  if (regime === 'single' && solver.reachesFloor(strike)) regime = 'floor';
  if (method === 'fd') return byGrid(problem, regime, true);

  const times = plotTimes(problem, PLOT_TIMES);
  const found = { method: method === 'auto' ? 'volterra' : method, regime, times };
  if (regime === 'never') return { ...found, spans: times.map(() => []) };
  if (regime === 'single') {
    if (method === 'fredholm') {
      const [{ levels }] = fredholmBoundaries(problem, maturity, [strike], times);
      return { ...found, spans: levels.map((level) => [[level, Infinity]]) };
    }
    const boundary = solver.premium(strike, BOUNDARY_TOLERANCE * problem.market.size)?.boundary;
    const far = problem.market.floor ? 0 : -Infinity;
    if (boundary) {
      return {
        ...found,
        spans: times.map((t) => [problem.right === 'call' ? [boundary(t), Infinity] : [far, boundary(t)]]),
      };
    }
    regime = 'rough';
  }
  if (regimes.outOfReach(strike)) regime = 'remote';
  if (method !== 'auto' && !hasFormula(regime)) refuseOutcome(method, regime, { strike, maturity });
  return byGrid(problem, regime, false);
}

/** Where to exercise the scenario's American option, by the scenario's method. */
export function exerciseRegion(input: unknown, cell: Cell): ExerciseRegion {
  const { scenario, problem } = prepareCell(input, cell, 'american');
  const { strike, maturity } = cell;
  if (hasExpired(cell)) {
    const span: Span = problem.right === 'call' ? [strike, Infinity] : [problem.market.floor ? 0 : -Infinity, strike];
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
  const found = find(problem, scenario.method);
  const view = heatView(problem, found.times);
  return {
    strike,
    maturity,
    ...found,
    note: found.regime === 'single' ? undefined : OUTCOME_TEXT[found.regime],
    edgesToday: found.spans[0].flat().filter((edge) => Number.isFinite(edge) && !(edge === 0 && problem.market.floor)),
    heat: view && {
      tau: view.tau,
      spans: found.spans.map((spans, i) => spans.map(([low, high]): Span => [view.x(low, i), view.x(high, i)])),
      spot: problem.market.start,
      strike: found.times.map((_, i) => view.x(strike, i)),
    },
  };
}
