// The forward pass: the density of the paths that have hit no barrier, carried from the spot to each maturity in turn.
// Its derivatives in the spot are densities too, and go along for delta and gamma.
import type { Event } from '../../contracts/timeline';
import type { Model } from '../../models/model';
import { type Problem, type Progress, corridor } from '../problem';
import { Density, type Passage, massesAt } from './density';
import { elementOf } from './element';
import { ForwardStep } from './forward-step';
import type { Mesh } from './mesh';
import { type Period, travelIn } from './periods';
import type { Schedule } from './schedule';
import type { Resolution } from './sizes';

export interface ForwardLevel extends Resolution {
  degree: number;
  /** Steps for each unit of change; and a factor on every count of steps, once it has been rounded up. */
  steps: number;
  refinement: number;
}

/** The paths at a maturity, for one order of derivative. */
export interface Arrival {
  /** Those that had hit no barrier just before, and what the maturity's own date still does to them. */
  density: Density;
  passage: Passage;
  /** The mass that had hit the lower and the upper barrier by then. */
  hits: number[];
}

/** Moving the paths by this many widths takes as many steps as spreading them from a point does. */
const TRAVEL = 1.5;
/** The whole pass counts as this much change at least, for curves that vary while the paths hardly do. */
const OF_TIME = 0.5;

function passageOf({ model, walls }: Problem, event?: Event): Passage {
  return {
    drop: event?.dividend ?? { kept: 1, amount: 0 },
    lowest: model.positiveBecause ? 0 : -Infinity,
    corridor: corridor(event?.levels ? walls : [], event?.levels ?? []),
  };
}

/**
 * An L-stable method needs no short steps after a jump. Its error at the next cut goes with the step as a share of the
 * time since the jump, and so even steps will do.
 */
function changeBetween(schedule: Schedule, period: Period, from: number, to: number): number {
  const age = schedule.noiseBetween(schedule.rough[schedule.roughUpTo(from)].time, schedule.cutAfter(from));
  const { rate } = schedule.problem.model.pde;
  return Math.max(
    schedule.noiseBetween(from, to) / age + travelIn(schedule, period, from, to) / TRAVEL,
    (OF_TIME * (to - from)) / schedule.end + Math.abs(rate.integral(to) - rate.integral(from)),
  );
}

export interface ForwardOptions<Result> {
  /** Whether mass is discounted until it hits a barrier. Otherwise it is probability. */
  discounts: boolean;
  read(arrival: Arrival, maturity: number): Result;
  progress?: Progress;
  /** In place of the problem's own, on the same meshes. */
  model?: Model;
  /** The masses on the first mesh, for a pass that starts after today. */
  start?: Float64Array;
}

export interface ForwardPass<Result> {
  /** What `read` made of the paths, as [maturity][order of derivative in the price]. */
  results: Result[][];
  /** The steps that were taken, and the sum of their nodes. */
  steps: number;
  work: number;
}

export function passForward<Result>(
  schedule: Schedule,
  meshes: readonly Mesh[],
  level: ForwardLevel,
  { discounts, read, progress, start, model = schedule.problem.model }: ForwardOptions<Result>,
): ForwardPass<Result> {
  const { problem, eventAt, end } = schedule;
  const { maturities, orders } = problem;
  const element = elementOf(level.degree);
  const hits = Array.from({ length: orders }, () => [0, 0]);
  const pass: ForwardPass<Result> = { results: [], steps: 0, work: 0 };
  const { results } = pass;
  let densities: Density[] = [];

  for (const mesh of meshes) {
    const { period } = mesh;
    if (mesh.moves) mesh.setTime(period.from);
    const stepper = new ForwardStep(model, mesh, element, orders, discounts);
    const stops = schedule.stopsBetween(period.from, period.to);
    let sets = period.from > 0 ? [] : hits.map((_, order) => massesAt(mesh.edges, element, model.spot, order));
    for (let n = 1; n < stops.length; n++) {
      const [from, to] = [stops[n - 1], stops[n]];
      if (start && densities.length === 0 && n === 1) sets = [start.slice()];
      else if (from > 0 && (n === 1 || eventAt.has(from))) {
        const passage = passageOf(problem, eventAt.get(from));
        sets = densities.map((density, order) => {
          density.onBarriers.forEach((mass, side) => (hits[order][side] += mass));
          return density.carriedTo(mesh.edges, passage, hits[order]);
        });
      }
      const steps = level.refinement * Math.ceil(level.steps * changeBetween(schedule, period, from, to) - 1e-9 || 1);
      const report = progress && ((share: number) => progress((from + share * (to - from)) / end));
      stepper.advance(from, to, steps, schedule.isSteady(from, to), sets, report);
      pass.steps += steps;
      pass.work += steps * sets[0].length;
      const isMaturity = to === maturities[results.length];
      if (!isMaturity && to < period.to && !eventAt.has(to)) continue;
      if (mesh.moves) mesh.setTime(to);
      densities = sets.map((masses) => new Density(mesh, element, masses));
      if (!isMaturity) continue;
      const passage = passageOf(problem, eventAt.get(to));
      const arrivalOf = (density: Density, order: number): Arrival => ({
        density,
        passage,
        hits: hits[order].map((mass, side) => mass + density.onBarriers[side]),
      });
      results.push(densities.map((density, order) => read(arrivalOf(density, order), to)));
    }
  }
  return pass;
}
