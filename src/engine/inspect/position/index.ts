// A position as numbers to plot. Each function takes a scenario that has a `position`.
import { hasBarrier, contractOf, isExercisable } from '../../contracts/contract';
import type { Interval } from '../../numerics/interval';
import { linspace, sortedUnique } from '../../numerics/vector';
import { bookOf } from '../../position/book';
import { type Grid, checkedGrid } from '../../position/profile';
import { riskOf } from '../../position/risk-by-tenor';
import { buildProblem } from '../../pricing/build-problem';
import type { Estimates } from '../../pricing/differences';
import { modelUpTo, scenarioOfLeg } from '../../pricing/legs';
import { isOptionLeg } from '../../scenario/position';
import type { OptionLeg } from '../../scenario/types';
import type { Progress } from '../../solvers/problem';
import { expiriesOf, fanOf, horizonOf, rangeOf, spotsBeyond, spotsOf, timesOf } from './frame';
import { type LegMarks, type Path, marksOf, pathsOf } from './marks';
import { type Tables, tablesOf } from './tables';
import { type Tail, tailsOf } from './tails';

export type { BarrierMarks, LegMarks, Line, Path } from './marks';
export type { MapQuantity } from './tables';

/** More legs' barriers and regions than this could not be told apart. */
const MOST_MARKED = 12;
/** The vega map's tiles. */
const TILES = { times: 40, spots: 48 };

export type PositionTables = Omit<Tables, 'regions'>;

export interface Picture extends PositionTables {
  spot: number;
  /** The prices in sight. Some spots may lie beyond them. */
  range: Interval;
  /** By time, where the value goes beyond the spots. There is nothing below them if the price cannot be negative. */
  tails: { above: Tail[]; below?: Tail[] };
  /** The strikes and barriers among the spots. Each has another spot just to either side. */
  levels: number[];
  expiries: number[];
  dividends: number[];
  /** The prices under which 5%, 25%, 50%, 75% and 95% of all paths lie, as [time][chance]. */
  fan: number[][];
  marks: LegMarks[];
  /** How many legs have barriers or early exercise that are not among the marks. */
  unmarked: number;
  paths: Path[];
}

export interface PictureOptions {
  /** For a drag: a picture with fewer times, though with this one, and over this range alone. */
  sketch?: { range: Interval; time: number };
  paths: { count: number; seed: number };
  onProgress?: Progress;
}

export function pictureOf(input: unknown, { sketch, paths, onProgress }: PictureOptions): Picture {
  const book = bookOf(input, { onProgress });
  const { scenario } = book;
  const horizon = horizonOf(book);
  const model = modelUpTo(scenario, horizon);
  const usual = timesOf(book, horizon, sketch !== undefined);
  const times = sketch && sketch.time < horizon ? sortedUnique([...usual, sketch.time]) : usual;
  const fan = fanOf(book, times);
  const range = sketch?.range ?? rangeOf(book, fan);
  const { spots: inSight, levels } = spotsOf(book, range);
  const spots = sortedUnique([...inSight, ...(sketch ? [] : spotsBeyond(book, range))]);
  const { regions, ...tables } = tablesOf(book, { spots, times }, true);
  const withMarks = book.legs.flatMap((leg, index) => {
    const contract = isOptionLeg(leg) && contractOf(leg.option);
    return contract && (hasBarrier(contract) || isExercisable(contract)) ? [{ leg, index }] : [];
  });
  const marked = withMarks.slice(0, MOST_MARKED).map(({ leg, index }) => {
    const problem = buildProblem(scenarioOfLeg(scenario, leg as OptionLeg));
    return { problem, marks: marksOf(index, problem, regions[index], times) };
  });
  return {
    ...tables,
    ...{ range, levels, fan },
    spot: model.spot,
    tails: { above: tailsOf(book, times, 1), below: model.positiveBecause ? undefined : tailsOf(book, times, -1) },
    expiries: expiriesOf(book),
    dividends: model.dividends.map(({ time }) => time).filter((time) => time <= horizon),
    marks: marked.map(({ marks }) => marks),
    unmarked: withMarks.length - marked.length,
    paths: paths.count > 0 ? pathsOf(model, marked, horizon, paths) : [],
  };
}

/** The same tables on a grid that is given, such as another position's. */
export function positionOn(input: unknown, grid: Grid, onProgress?: Progress): PositionTables {
  const book = bookOf(input, { onProgress });
  const { tables, notes } = tablesOf(book, checkedGrid(book.scenario, grid));
  return { ...grid, tables, notes };
}

/** Each tile's part of the vega, as [time][spot]. `times` and `spots` are the tiles' edges. */
export interface VegaMap extends Grid, Estimates {}

export function vegaMapOf(input: unknown, range: Interval, onProgress?: Progress): VegaMap {
  const book = bookOf(input, { onProgress });
  const [times, spots] = [linspace(0, horizonOf(book), TILES.times + 1), linspace(...range, TILES.spots + 1)];
  const buckets = times.slice(1).map((to, n) => ({ field: 'volatility', during: [times[n], to] }) as const);
  const { value, error } = riskOf(book, buckets, spots);
  return { times, spots, value, error };
}
