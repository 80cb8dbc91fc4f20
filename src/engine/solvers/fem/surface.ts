// Prices and hit probabilities without early exercise, from forward passes at ever finer levels. A result's error is its
// distance from the level before, which has a lower degree, longer elements, a shorter reach and half the steps.
import { PAYOFFS, type Payoff } from '../../contracts/payoff';
import { bisect } from '../../numerics/roots';
import { clamp, maxAbs } from '../../numerics/vector';
import type { Layer } from '../layer';
import type { Problem, Row } from '../problem';
import { type Arrival, type ForwardLevel, type ForwardOptions, type ForwardPass, passForward } from './forward';
import { inState, progressOfLevel, roundingOf } from './levels';
import { meshesOf } from './mesh';
import { periodsOf } from './periods';
import { Schedule } from './schedule';

const LAST_LEVEL = 6;
/** No level is begun that would take more nodes times steps than this: about five seconds. */
const MOST_WORK = 2e7;
/**
 * Two levels can agree by chance at one strike. So they are also compared at these distances from the paths' centre, in
 * deviations, and the largest difference counts for every strike.
 */
const PROBES = [-1.9, -1.2, -0.55, 0.05, 0.6, 1.3, 2];
/** Delta and gamma may be this many times less exact than the price. */
const LOOSER_FOR_GREEKS = 1000;

/** A quantile is found to 2^(−24) of the paths' reach. */
const QUANTILE_BITS = 24;

/** Level 0 is good to about 1e-5 of the spot, and each later one to thirty times less. */
const firstLevelFor = (share: number): number => (share >= 1e-6 ? 0 : share >= 5e-8 ? 1 : 2);

export function levelOf(level: number, first: number): ForwardLevel {
  const scale = 0.92 ** level * 0.7 ** Math.max(0, level - 3);
  return {
    degree: Math.min(6 + 2 * level, 12),
    atFeature: 1.5 * scale,
    growth: 0.7 * scale,
    deviations: 5 + 0.5 * level,
    outskirts: 2,
    nearZero: 0.01 * 0.3 ** level,
    steps: 4 * 2 ** first,
    refinement: 2 ** (level - first),
  };
}

/** Some numbers that are asked for, and others that serve only to compare levels. */
interface Reading {
  values: number[];
  probes: number[];
}

/** A derivative's error is measured against the derivative itself, or against its usual size if that is larger. */
function meets({ size, model }: Problem, { value, error }: Row, tolerance: number): boolean {
  const allowed = (order: number, k: number): number =>
    order === 0
      ? tolerance
      : ((LOOSER_FOR_GREEKS * tolerance) / size) * Math.max(size / model.size ** order, Math.abs(value[order][k]));
  return error.every((errors, order) => errors.every((own, k) => own <= allowed(order, k)));
}

/** Rows of the values that `read` gives, with derivatives in the price. */
function converged(schedule: Schedule, tolerance: number, options: ForwardOptions<Reading>): Row[] {
  const { problem } = schedule;
  const periods = periodsOf(schedule);
  const first = firstLevelFor(tolerance / problem.size);
  const pass = (level: number): ForwardPass<Reading> => {
    const own = levelOf(level, first);
    const progress = progressOfLevel(problem, level - first, 2);
    return passForward(schedule, meshesOf(schedule, periods, own), own, { ...options, progress });
  };
  for (let level = first + 1, coarse = pass(first); ; level++) {
    const fine = pass(level);
    const rows = fine.results.map((orders, i) => ({
      value: orders.map(({ values }) => values),
      error: orders.map(({ values, probes }, order) => {
        const other = coarse.results[i][order];
        const common = maxAbs(probes.map((probe, n) => probe - other.probes[n]));
        return values.map((value, k) => Math.max(Math.abs(value - other.values[k]), common));
      }),
    }));
    const isMet = rows.every((row) => meets(problem, row, tolerance));
    if (isMet || level === LAST_LEVEL || fine.work * (fine.work / coarse.work) > MOST_WORK) return rows;
    coarse = fine;
  }
}

function probesAt({ paths, problem }: Schedule, maturity: number): number[] {
  const bulk = paths.after(maturity);
  const centre = paths.centreOf(bulk);
  const width = problem.model.underlyingSlopes(centre, maturity)[0] * paths.deviationOf(bulk, 0);
  const isPrice = problem.model.coordinate === 'price';
  return PROBES.map((distance) =>
    isPrice ? centre + distance * width : centre * Math.exp((distance * width) / centre),
  );
}

/** What a payoff is worth at any strike, from the paths that end inside the corridor. */
export function pricer({ density, passage }: Arrival, payoff: Payoff): (strike: number) => number {
  const { sign, slope, perStrike, cash, hasStrike } = payoff;
  const [lower, upper] = passage.corridor;
  const tail = density.tails(passage, sign);
  const outside = tail(sign > 0 ? upper : lower);
  return (strike) => {
    const inside = tail(hasStrike ? clamp(strike, lower, upper) : lower);
    return slope * (inside[1] - outside[1]) + (perStrike * strike + cash) * (inside[0] - outside[0]);
  };
}

/** The mass that has hit the lower and the upper barrier, the maturity's own date included. */
function hitsOf({ density, passage, hits }: Arrival): number[] {
  return hits.map((mass, end) => {
    const level = passage.corridor[end];
    return mass + (Number.isFinite(level) ? density.tails(passage, end ? 1 : -1)(level)[0] : 0);
  });
}

/** Reads the prices of a layer that pays cash at a hit. */
export function readerFor(layer: Layer, schedule: Schedule): ForwardOptions<Reading>['read'] {
  const { contract, strikes, cashAtExpiry, afterHit, size } = layer;
  const { payoff } = contract;
  return (arrival, maturity) => {
    const [lower, upper] = afterHit ? hitsOf(arrival) : [0, 0];
    const alive = cashAtExpiry && pricer(arrival, { ...PAYOFFS.digital.call, hasStrike: false })(0);
    const fixed = Number(afterHit) * (lower + upper) + cashAtExpiry * alive;
    const priceAt = pricer(arrival, payoff);
    const probeAt = payoff.hasStrike ? priceAt : pricer(arrival, { ...PAYOFFS.digital.call, cash: size });
    return {
      values: strikes.map((strike) => fixed + priceAt(strike)),
      probes: probesAt(schedule, maturity).map(probeAt),
    };
  };
}

/** At all a layer's strikes and maturities. */
export function layerRows(layer: Layer, tolerance: number): Row[] {
  const schedule = new Schedule(layer);
  return converged(schedule, tolerance, { discounts: true, read: readerFor(layer, schedule) }).map((row, i) =>
    inState(layer, roundingOf(schedule, row, layer.maturities[i])),
  );
}

/** By maturity, each wall's chance of being the first to be hit, and a bound on their errors. */
export function hitChancesByElements(problem: Problem, tolerance: number): { chances: number[]; error: number }[] {
  const schedule = new Schedule({ ...problem, size: 1, orders: 1 });
  const read = (arrival: Arrival, maturity: number): Reading => ({
    values: hitsOf(arrival),
    probes: probesAt(schedule, maturity).map(pricer(arrival, PAYOFFS.digital.call)),
  });
  return converged(schedule, tolerance / 2, { discounts: false, read }).map((row, i) => {
    const { value, error } = roundingOf(schedule, row, problem.maturities[i]);
    return { chances: problem.walls.map(({ side }) => value[0][(side + 1) / 2]), error: error[0][0] + error[0][1] };
  });
}

/** By maturity, the prices under which the underlying ends with each of some chances. For a picture, so one level will do. */
export function quantilesByElements(problem: Problem, chances: readonly number[]): number[][] {
  const schedule = new Schedule(problem);
  const level = levelOf(0, 0);
  const read = ({ density, passage }: Arrival, maturity: number): number[] => {
    const below = density.tails(passage, -1);
    const [low, high] = schedule.paths.reachOf(schedule.paths.after(maturity), level.deviations, 0);
    const lowest = Math.max(low, passage.lowest);
    return chances.map((chance) => bisect((price) => below(price)[0] < chance, lowest, high, QUANTILE_BITS));
  };
  const meshes = meshesOf(schedule, periodsOf(schedule), level);
  return passForward(schedule, meshes, level, { discounts: false, read }).results.map(([prices]) => prices);
}
