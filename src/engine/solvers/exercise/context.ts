// What the strikes of one maturity are solved to: the tolerances, and the truncation range of the state.
import type { GaussianModel } from '../../models/gaussian';
import type { Interval } from '../../numerics/interval';
import { clamp, mapNumbers } from '../../numerics/vector';
import { lowestState } from '../dividend-map';
import { Envelope } from '../envelope';
import type { Mesh } from './mesh';
import { Neighbours } from './neighbours';
import { CONVERGENCE, type EdgePanel } from './panel';
import { Quadrature } from './quadrature';

/** The truncation range, in deviations. A path ends further from its mean with a chance of 4e-11, far below any target. */
const PATH_DEVIATIONS = 6.5;
/** A dividend's drop is measured this many deviations below the mean. Arcs further out have the least weight anyway. */
const DROP_DEVIATIONS = 4;
/** Several errors of this share of an edge's tolerance may be neglected in one price. It was chosen, not derived. */
const NEGLIGIBLE_SHARE = 1 / 16;
/** Bounds on the points of a Gauss rule, chosen and not derived. A picture needs its edges more closely than a price. */
const RULE_SIZE = { least: 4, leastForPicture: 6, most: 14 };
/** At worst, a Gauss rule's error is this share of gain × life × 9^(−points). Found by experiment. */
const QUADRATURE_SHARE = 0.02;
/** In a picture, an arc as long as the life is always allowed a residual of this share of the price's tolerance. */
const LEAST_RESIDUAL = 1e-5;

/** Its buffers grow to fit and are slow to allocate, so all solves share them. No integral outlives a call. */
const QUADRATURE = new Quadrature();

interface Aim {
  /** The error allowed in the price. */
  tolerance: number;
  /** How far below and above the spot other paths start, when one march is scaled to serve a row of strikes. */
  spread?: Interval;
  /** For a picture of the region: the error allowed in an edge, wherever it lies, and the deepest state to show. */
  picture?: { tolerance: number; deepest: number };
}

export class Context {
  readonly mesh: Mesh;
  readonly model: GaussianModel;
  readonly sign: number;
  readonly tolerance: number;
  /** A change in value that may be passed over, and counted as error. */
  readonly negligible: number;
  /** The size of the deflated gain where the paths go. */
  readonly gainSize: number;
  /** The points of a Gauss rule. */
  readonly ruleSize: number;
  /** The life, in units of the time that mean reversion takes to act. */
  readonly relaxations: number;
  /** The end of the truncation range, a deviation past every search limit. An edge there counts as infinite. */
  readonly limit: number;
  /** Whether the limit is the floor. */
  readonly floored: boolean;

  /** The aim's spread, widened below by the drop that dividends cause. */
  readonly spread: Interval;
  /** Whether dividends move the paths further than they spread, so that a table's pieces can be many deviations wide. */
  readonly dropsFar: boolean;

  readonly quadrature = QUADRATURE;
  readonly neighbours = new Neighbours();
  /** For each interval between stops, the deepest state in the money at which a region is looked for. */
  private readonly searchLimits: number[];
  private readonly envelope?: Envelope;
  /** Each edge's part of the tolerance. */
  private readonly share: number;
  private readonly edgeTolerance?: number;
  /** The range of the paths' mean, and their largest deviation. */
  private readonly means: Interval;
  private readonly widest: number;
  /** A deviation above the highest forward price. */
  private readonly highState: number;

  constructor(mesh: Mesh, { tolerance, spread = [0, 0], picture }: Aim) {
    const { problem, sign, maturity } = mesh;
    const { model, transitions, strikes } = problem;
    this.mesh = mesh;
    this.model = model;
    this.sign = sign;
    this.tolerance = tolerance;
    // There may be two edges, and each dividend adds a table and new edges. All their errors add up.
    this.share = tolerance / (2 + mesh.dividends.length);
    this.negligible = NEGLIGIBLE_SHARE * this.share;
    this.edgeTolerance = picture?.tolerance;

    // Follow the paths from the spot through the life. A depth is a state times the sign, so it grows into the money.
    let [deepest, widest, gain, relaxations] = [sign * model.start, 0, 0, 0];
    const envelope = (this.envelope = mesh.dividends.length > 0 ? new Envelope(problem, maturity) : undefined);
    let [lowestMean, highestMean, highestForward, drop] = [model.start, model.start, model.start, 0];
    const depths: number[] = [];
    for (const samples of mesh.samples) {
      for (let n = 0; n < samples.length; n += 2) {
        const { time } = samples[n];
        const { growth, shift, variance } = transitions.between(0, time);
        const [mean, deviation] = [growth * model.start + shift, Math.sqrt(variance)];
        deepest = Math.max(deepest, sign * mean + (PATH_DEVIATIONS + model.tilt * deviation) * deviation);
        [lowestMean, highestMean] = [Math.min(lowestMean, mean), Math.max(highestMean, mean)];
        highestForward = Math.max(highestForward, mean + (model.tilt * variance) / 2);
        // Dividends leave the paths below where the transitions alone would put them.
        const lows = envelope?.after(time).lows;
        if (lows) drop = Math.max(drop, mean - DROP_DEVIATIONS * deviation - lows[DROP_DEVIATIONS]);
        if (lows && sign < 0) deepest = Math.max(deepest, -lows[Math.floor(PATH_DEVIATIONS)]);
        widest = Math.max(widest, deviation);
        relaxations = Math.max(relaxations, -model.pricing.driftSlope(time) * maturity);
        const size = (state: number, strike: number): number => Math.abs(samples[n].gain(state, strike));
        const sizes = size(mean + 2 * sign * deviation, strikes[0]) + size(mean, strikes[strikes.length - 1]);
        gain = Math.max(gain, sizes * model.deflator(mean, time));
      }
      depths.push(deepest);
    }
    this.spread = [spread[0] - drop, spread[1]];
    this.means = [lowestMean + this.spread[0], highestMean + this.spread[1]];
    this.widest = widest;
    this.highState = picture ? Infinity : highestForward + spread[1] + widest;
    this.dropsFar = drop > widest;
    if (picture) deepest = Math.max(deepest, sign * picture.deepest) + PATH_DEVIATIONS * widest;
    if (sign < 0 && !model.floor) deepest = Math.min(deepest, -lowestState(model, maturity));
    this.gainSize = gain;
    this.relaxations = relaxations;
    this.floored = model.floor && sign < 0 && deepest + widest >= 0;
    // Early on, a region is looked for only as deep as the paths have gone by then. The time value at a deeper state is
    // unreliable, since paths from there leave the truncation range; and a second region there would stop the march,
    // although it cannot affect today's price.
    this.searchLimits = mapNumbers(depths, (depth) => {
      const own = picture ? deepest : Math.min(depth, deepest);
      return this.floored && own >= Math.min(deepest, 0) ? 0 : sign * own;
    });
    this.limit = this.floored ? 0 : sign * (deepest + widest);
    const digits =
      Math.log((QUADRATURE_SHARE * gain * maturity * (1 + relaxations)) / tolerance) / Math.log(CONVERGENCE);
    this.ruleSize = clamp(Math.ceil(digits), picture ? RULE_SIZE.leastForPicture : RULE_SIZE.least, RULE_SIZE.most);
  }

  /** The deepest state at which a region is looked for, just before time t. */
  searchLimitBefore(t: number): number {
    return this.searchLimits[Math.max(0, this.mesh.intervalBefore(t))];
  }

  /** The states that a table of values must span, and how much an error between two of them counts. */
  tableAt(time: number, strike: number): { range: Interval; weight(from: number, to: number): number } {
    const { model, mesh, limit, means, widest } = this;
    const { growth, shift } = mesh.problem.transitions.between(0, time);
    const core = [...means, limit, growth * limit + shift, model.state(strike, time)];
    const [low, high] = [Math.min(...core), Math.max(...core)];
    const reach = widest * (PATH_DEVIATIONS + 1 + model.tilt * widest);
    // A cash dividend stretches the logarithm of a low price, and so gives the paths a tail that is not Gaussian.
    const bands = this.envelope?.before(time);
    const gaussian = (from: number, to: number): number =>
      Math.exp(-((Math.max(0, low - to, from - high) / widest) ** 2) / 2);
    return {
      range: [Math.max(Math.min(low - reach, bands?.range[0] ?? Infinity), lowestState(model, time)), high + reach],
      weight: (from, to) =>
        Math.max(gaussian(from, to) * this.errorWeightAt(from), bands && to < low ? bands.chance(from, to) : 0),
    };
  }

  /**
   * The most that an error at a state can count today. A lognormal price reaches n times its forward with a chance under
   * 1/n, by Doob's inequality. So at very high prices only the relative error matters, which is all that rounding allows.
   */
  errorWeightAt(state: number): number {
    return state > this.highState ? Math.exp(this.model.tilt * (this.highState - state)) : 1;
  }

  /** How much more than the negligible amount may be neglected at a state, since errors there count for less. */
  extraToleranceAt(state: number): number {
    return this.negligible * (1 / this.errorWeightAt(state) - 1);
  }

  /** The residual allowed on an arc. A picture turns its tolerance for the level into one for the residual. */
  allowed(panel: EdgePanel, weight: number, sensitivity: number): number {
    const most = this.share;
    if (this.edgeTolerance === undefined) return most / weight;
    // The residual is less sensitive to a shorter arc, so without a lower bound its panel would shrink for ever.
    const least = (LEAST_RESIDUAL * this.tolerance * this.mesh.maturity) / (panel.end - panel.start);
    return Math.min(Math.max(this.edgeTolerance * Math.abs(sensitivity), least), most);
  }
}
