// One option's value over prices and times, from the backward pass: it is read at each time on its way to today.
import { isExercisable } from '../../contracts/contract';
import { amountOf } from '../../contracts/payoff';
import { eventsUpTo } from '../../contracts/timeline';
import { justAfter } from '../../curves/curve';
import type { Interval } from '../../numerics/interval';
import { clamp, sortedUnique } from '../../numerics/vector';
import { SAME_DATE } from '../../scenario/schedules';
import { NOTEWORTHY, toleranceOf } from '../accuracy';
import { momentsAt } from '../moments';
import type { Problem } from '../problem';
import { type SpansAt, choiceAt, choiceOn, spansOf } from '../spans';
import { type Slice, type Watcher, passBack } from './backward';
import { Equation } from './equation';
import { FEWEST_LEVELS, extrapolated, refine } from './extrapolation';
import { roundingIn } from './levels';
import { profileMeshes } from './profile-mesh';
import {
  type Choices,
  type Orders,
  corridorAt,
  emptyOrders,
  isOutside,
  quoteAtExpiry,
  readChoices,
  readHeld,
} from './quote';
import { Schedule } from './schedule';
import type { Resolution } from './sizes';

/** No level is begun that would take more cells times steps than this: about half a second. */
const MOST_WORK = 1.5e7;
/** The mesh reaches so far beyond the spots that what lies outside it is lost in rounding. */
const DEVIATIONS = 7;
const ANYWHERE: Interval = [-Infinity, Infinity];

/** At one time: the value, delta, gamma and theta at each spot, and their errors. */
export interface ProfileRow {
  values: Float64Array[];
  errors: Float64Array[];
}

export interface OptionProfile {
  /** One for each time. It is undefined after the option's maturity. */
  rows: (ProfileRow | undefined)[];
  /** Where the holder exercises, from today on, if that was asked for. */
  region: SpansAt[];
  /** Whether the values' errors are as small as was asked. */
  isMet: boolean;
}

/** All that the levels have read at one time. */
interface Reading {
  time: number;
  barriers: Interval;
  /** As [order][level][spot]. */
  levels: Float64Array[][];
  /** Of the last level. */
  choices?: Choices;
}

/** A mesh on which the fewest levels mostly meet a tolerance, given as a share of the spot. */
function resolutionFor(share: number): Resolution {
  const scale = clamp((share / 2e-6) ** (1 / 4), 1, 2.4);
  return { atFeature: 0.7 * scale, growth: 0.35 * scale, deviations: DEVIATIONS, outskirts: 4.5, nearZero: 3e-3 };
}

/** From the pricing equation, with the price held. It is zero where the option has been paid out. */
function addTheta(
  { model }: Problem,
  row: ProfileRow,
  time: number,
  spots: readonly number[],
  isPaid: Uint8Array,
): void {
  const equation = new Equation(model, spots.length);
  equation.prices.set(spots);
  equation.pricesChanged(false);
  equation.setTime(justAfter(time));
  const { rate, drift, variance } = equation;
  const { values, errors } = row;
  for (let i = 0; i < spots.length; i++) {
    if (isPaid[i]) continue;
    const half = model.floor && spots[i] === 0 ? 0 : variance[i] / 2;
    values[3][i] = rate[i] * values[0][i] - drift[i] * values[1][i] - half * values[2][i];
    errors[3][i] = Math.abs(rate[i]) * errors[0][i] + Math.abs(drift[i]) * errors[1][i] + half * errors[2][i];
  }
}

const rowOf = (values: Orders): ProfileRow => {
  const vector = (): Float64Array => new Float64Array(values[0].length);
  return { values: [...values, vector()], errors: [vector(), vector(), vector(), vector()] };
};

function quotedRow(
  schedule: Schedule,
  { time, barriers, levels, choices }: Reading,
  spots: readonly number[],
): ProfileRow {
  const { problem } = schedule;
  const { payoff, knockIn, rebate, exercisesEarly } = problem.contract;
  const isUneven = isExercisable(problem.contract);
  const mayExercise = exercisesEarly || schedule.eventAt.get(time)?.isExerciseDate;
  const rounding = roundingIn(schedule, time, schedule.end);
  const row = rowOf(emptyOrders(spots.length));
  const { values, errors } = row;
  const isPaid = new Uint8Array(spots.length);
  for (let i = 0; i < spots.length; i++) {
    const isHit = isOutside(barriers, spots[i]);
    if (isHit && !knockIn) {
      values[0][i] = rebate;
      isPaid[i] = 1;
      continue;
    }
    // A knock-in cannot be exercised before its hit.
    const isLive = isHit === knockIn;
    for (let order = 0; order < 3; order++) {
      // Gamma is uneven too: it is read to third order alone, wherever in a cell the spot falls.
      const { value, error } = extrapolated(levels[order], i, isUneven || order === 2);
      values[order][i] = value;
      errors[order][i] =
        Math.max(error, isLive && choices ? choices.doubts[order][i] : 0) + rounding(values[0][i], order);
    }
    const offer = amountOf(payoff, spots[i], problem.strikes[0]);
    if (!(mayExercise && isLive && offer > 0 && (choices?.isExercised[i] || values[0][i] < offer))) continue;
    // An American holder's gamma is in doubt only next to the boundary; a Bermudan's, where holding may be worth as much.
    const isSure = choices ? choices.doubts[0][i] === 0 && choices.isExercised[i] : values[0][i] + errors[0][i] < offer;
    [offer, payoff.slope, 0].forEach((exact, order) => {
      errors[order][i] = isSure ? rounding(offer, order) : errors[order][i] + Math.abs(values[order][i] - exact);
      values[order][i] = exact;
    });
    isPaid[i] = Number(isSure);
  }
  addTheta(problem, row, time, spots, isPaid);
  return row;
}

/** Each time, or the event or maturity that is within rounding of it. */
function onDates({ timeline, maturities: [maturity] }: Problem, times: readonly number[]): number[] {
  const dates = [...eventsUpTo(timeline, maturity).map(({ time }) => time), maturity];
  return times.map((time) => dates.find((date) => Math.abs(date - time) <= SAME_DATE) ?? time);
}

function solved(
  problem: Problem,
  spots: readonly number[],
  times: readonly number[],
  withRegion: boolean,
): { rows: Map<number, ProfileRow>; region: SpansAt[]; isMet: boolean } {
  const { contract, strikes, maturities, size } = problem;
  const tolerance = toleranceOf(problem, isExercisable(contract) ? 'profileWithExercise' : 'profile');
  const leastVariance = momentsAt(problem, maturities[0]).variance;
  const range: Interval = [Math.min(...spots), Math.max(...spots)];
  const schedule = new Schedule(problem, { deviations: DEVIATIONS, leastVariance, times, spots: range });
  const meshes = profileMeshes(schedule, resolutionFor(tolerance / size));
  const readings = new Map(
    times.map((time): [number, Reading] => [time, { time, barriers: corridorAt(problem, time), levels: [[], [], []] }]),
  );
  let region: SpansAt[] = [];

  const run = (level: number, watcher: Watcher): void => {
    const isLast = level >= FEWEST_LEVELS - 1;
    region = [];
    const read = (reading: Reading, slice: Slice): void => {
      readHeld(slice, spots, reading.barriers).forEach((values, order) => reading.levels[order].push(values));
      if (isLast && contract.exercisesEarly) reading.choices = readChoices(problem, slice, spots);
    };
    passBack(schedule, meshes, strikes, level, {
      progress: watcher.progress,
      atStep(slice) {
        watcher.atStep?.(slice);
        const reading = readings.get(slice.time);
        if (reading) read(reading, slice);
        // The boundary moves fastest just before expiry, so it is taken at every step there.
        if (!(isLast && withRegion && contract.exercisesEarly && (reading || slice.time > times.at(-1)!))) return;
        const spans = spansOf(choiceAt(problem, slice.prices, slice.columns[0].live, false), ANYWHERE);
        region.push({ time: slice.time, isOnDate: false, spans });
      },
      atDate(event, held, _, prices) {
        const choice = isLast && withRegion && isExercisable(contract) && choiceOn(problem, event, prices, held);
        if (choice) region.push({ time: event.time, isOnDate: true, spans: spansOf(choice, ANYWHERE) });
      },
    });
  };

  let rows = new Map<number, ProfileRow>();
  let isMet = false;
  refine(problem, MOST_WORK, run, () => {
    rows = new Map([...readings.values()].map((reading) => [reading.time, quotedRow(schedule, reading, spots)]));
    isMet = [...rows.values()].every(({ errors }) => errors[0].every((error) => error <= NOTEWORTHY * tolerance));
    return isMet;
  });
  return { rows, region: region.reverse(), isMet };
}

/** For a problem with one strike and one maturity. The spots must be prices that the model can have. */
export function profileByElements(
  given: Problem,
  { spots, times }: { spots: readonly number[]; times: readonly number[] },
  withRegion = false,
): OptionProfile {
  const [maturity] = given.maturities;
  const problem = { ...given, timeline: eventsUpTo(given.timeline, maturity) };
  const dates = onDates(problem, times);
  const before = sortedUnique(dates.filter((time) => time < maturity));
  const { rows, region, isMet } =
    before.length > 0
      ? solved(problem, spots, before, withRegion)
      : { rows: new Map<number, ProfileRow>(), region: [], isMet: true };
  if (dates.includes(maturity)) rows.set(maturity, rowOf(quoteAtExpiry(problem, spots)));
  return { rows: dates.map((time) => rows.get(time)), region, isMet };
}
