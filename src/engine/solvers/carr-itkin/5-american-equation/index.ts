// Carr and Itkin, section 2.1: the nonlinear Fredholm equation of the first kind for a call's boundary y(τ). On it
// u = αy − β and Ψ = α, where the paper has u = y − K. So corrected, and with ′ for d/dτ:
//
//     ∫₀^∞ e^(−pτ) [ ∫₀^y(τ) (α′x − β′) sinh(x√p) dx − √p β ] dτ = α(T) (sinh(K₁√p) − K₁√p) / p
//
// with α = D/g, β = K D and K₁ = K g(T). Doing the inner integral, the terms in β and K₁√p cancel, which leaves
//
//     ∫₀^∞ e^(−pτ) [ (α′y − β′) √p cosh(y√p) − α′ sinh(y√p) ] dτ = α(T) sinh(K₁√p)
//
// Here it is collocated at twice as many p as unknowns, in units of τ₀ and √τ₀, with y a known base plus ξ Σ cₖ Tₖ(ξ).
// It assumes one smooth boundary. One instance serves all the strikes of a maturity.
import { chebyshevBasisInto } from '../../../numerics/chebyshev';
import { byOrder } from '../../../numerics/memo';
import { combineInto, dot, mapNumbers, transposed, zeroRows, zeros } from '../../../numerics/vector';
import { FREDHOLM_DEFAULTS } from '../../../scenario/defaults';
import type { GaussianProblem } from '../../problem';
import { HeatClock, type HeatInstant, extrapolation } from '../1-heat-transform';
import { compactify, laplaceRule, rootFrequencies } from './laplace';

/** Terms this many e-folds below 1 are left out. */
const NEGLIGIBLE = 40;
/** Exercise must gain on the boundary for η = √τ in this range. The equation hardly depends on the rest. Found by experiment. */
const [GAIN_FROM, GAIN_TO] = [0.1, 2];

/** α′, and β′ for a strike of 1. */
interface PayoffSlopes {
  asset: number;
  cash: number;
}

function basisAt(eta: number, unknowns: number): number[] {
  const basis = zeros(unknowns);
  chebyshevBasisInto(compactify(eta), compactify(eta), unknowns, basis, 0);
  return basis;
}

const basisAtNodes = byOrder((unknowns) => laplaceRule(unknowns).nodes.map((eta) => basisAt(eta, unknowns)));
const termsAtNodes = byOrder((unknowns) => transposed(basisAtNodes(unknowns)));

export class BoundaryEquation {
  readonly unknowns: number;
  readonly regularisation: number;
  /** Set by `evaluate`: each equation's left side less its right, over half of e^peak. */
  readonly residual: number[];
  /** Set by `evaluate`: at each node, each equation's derivative in y there. */
  private readonly slopes: number[][];
  private readonly peaks = { strike: NaN, values: zeros(0) };
  private readonly problem: GaussianProblem;
  private readonly clock: HeatClock;
  private readonly rates: PayoffSlopes[];
  /** The base for a strike of 1, as a function of the rates and at the rule's nodes. */
  private readonly baseAt: (rates: PayoffSlopes) => number;
  private readonly base: number[];
  /** K₁ for a strike of 1, and α(T). */
  private readonly strikeScale: number;
  private readonly payoffSlope: number;

  constructor(problem: GaussianProblem, maturity: number) {
    this.problem = problem;
    const clock = (this.clock = new HeatClock(problem, maturity));
    this.unknowns = problem.settings.unknowns ?? FREDHOLM_DEFAULTS.american.unknowns;
    this.regularisation = problem.settings.regularisation ?? FREDHOLM_DEFAULTS.american.regularisation;
    const { nodes } = laplaceRule(this.unknowns);
    this.residual = zeros(2 * this.unknowns);
    this.slopes = zeroRows(nodes.length, 2 * this.unknowns);
    const expiry = clock.atTime(maturity);
    this.strikeScale = expiry.g / Math.sqrt(clock.tau0);
    this.payoffSlope = problem.model.deflator(0, maturity) / expiry.g;

    const ratesAt = (times: number[]): PayoffSlopes[] =>
      clock.atTaus(times.map((time) => time * clock.tau0)).map((instant) => this.ratesAt(instant));
    const real = ratesAt(nodes.filter((eta) => eta <= 1).map((eta) => eta * eta));
    const [today] = ratesAt([1]);
    // Each rate keeps its sign past today, and so does the gain.
    const [asset, cash] = (['asset', 'cash'] as const).map((key) =>
      extrapolation(
        (times) => ratesAt(times).map((rates) => rates[key]),
        clock.smoothShare(),
        Math.abs(today[key]) / 2,
      ),
    );
    this.rates = nodes.map((eta, n) => (eta <= 1 ? real[n] : { asset: asset(eta * eta), cash: cash(eta * eta) }));
    this.baseAt = this.baseFunction(this.ratesAt(expiry));
    this.base = mapNumbers(this.rates, this.baseAt);
  }

  private ratesAt({ time, pace, g }: HeatInstant): PayoffSlopes {
    const { model } = this.problem;
    const { tau0 } = this.clock;
    const rate = model.pde.rate.value(time);
    const perTau = (model.deflator(0, time) * tau0) / pace;
    return {
      asset: ((rate - model.riskNeutral.driftSlope(time)) * perTau) / g,
      cash: (rate * perTau) / Math.sqrt(tau0),
    };
  }

  /** Fills `residual`. Says whether exercise on this boundary would gain, as it must on the true one. */
  evaluate(strike: number, series: readonly number[]): boolean {
    const { rates, base, residual, slopes, unknowns } = this;
    const { nodes, weights } = laplaceRule(unknowns);
    const roots = rootFrequencies(2 * unknowns);
    const basis = basisAtNodes(unknowns);
    const peaks = this.peaksFor(strike);
    const scaledStrike = strike * this.strikeScale;
    for (let i = 0; i < roots.length; i++) {
      residual[i] =
        this.payoffSlope * Math.exp(roots[i] * scaledStrike - peaks[i]) * Math.expm1(-2 * roots[i] * scaledStrike);
    }
    let gains = true;
    for (let n = 0; n < nodes.length; n++) {
      const eta = nodes[n];
      const { asset, cash } = rates[n];
      const wall = strike * base[n] + dot(series, basis[n]);
      const gain = asset * wall - cash * strike;
      if (eta >= GAIN_FROM && eta <= GAIN_TO && !(gain > 0)) gains = false;
      const slope = slopes[n];
      for (let i = 0; i < roots.length; i++) {
        const root = roots[i];
        const exponent = root * (wall - root * eta * eta) - peaks[i];
        const weight = exponent < -NEGLIGIBLE ? 0 : 2 * eta * weights[n] * Math.exp(exponent);
        const image = weight && 2 * root * wall < NEGLIGIBLE ? Math.exp(-2 * root * wall) : 0;
        residual[i] += weight * (gain * root * (1 + image) - asset * (1 - image));
        slope[i] = weight * gain * root * root * (1 - image);
      }
    }
    return gains;
  }

  /** Each equation's largest exponent on the base. It is taken out before any exp: sinh alone would overflow. */
  private peaksFor(strike: number): number[] {
    const { base, peaks, unknowns } = this;
    if (peaks.strike === strike) return peaks.values;
    const { nodes } = laplaceRule(unknowns);
    peaks.strike = strike;
    return (peaks.values = mapNumbers(rootFrequencies(2 * unknowns), (root) => {
      let peak = -Infinity;
      for (let n = 0; n < nodes.length; n++) peak = Math.max(peak, strike * base[n] - root * nodes[n] * nodes[n]);
      return root * peak;
    }));
  }

  /** The e-folds by which the time where the base is highest outweighs expiry, at the largest p. */
  imbalance(strike: number): number {
    const last = 2 * this.unknowns - 1;
    return this.peaksFor(strike)[last] - rootFrequencies(last + 1)[last] * strike * this.base[0];
  }

  /** The residual's derivatives in the first `count` coefficients, where it was last evaluated. */
  jacobian(count: number): number[][] {
    const terms = termsAtNodes(this.unknowns).slice(0, count);
    return transposed(terms.map((term) => combineInto(this.slopes, term, zeros(this.residual.length))));
  }

  /** The most that a change in the coefficients moves the boundary between expiry and today. */
  movement(change: readonly number[]): number {
    const { nodes } = laplaceRule(this.unknowns);
    const basis = basisAtNodes(this.unknowns);
    let most = 0;
    for (let n = 0; nodes[n] <= 1; n++) most = Math.max(most, Math.abs(dot(change, basis[n])));
    return most;
  }

  /** The boundary at some calendar times, as a function of the strike and its coefficients. */
  sampler(times: readonly number[]): (strike: number, series: readonly number[]) => number[] {
    const { clock } = this;
    const unit = Math.sqrt(clock.tau0);
    const points = times.map((time) => {
      const instant = clock.atTime(time);
      const basis = basisAt(Math.sqrt(instant.tau / clock.tau0), this.unknowns);
      return { basis, base: this.baseAt(this.ratesAt(instant)), scale: unit / instant.g };
    });
    return (strike, series) =>
      mapNumbers(points, ({ basis, base, scale }) => (strike * base + dot(series, basis)) * scale);
  }

  /**
   * The equation has a second, false solution below the price β′/α′ at which the gain vanishes. So where that price
   * passes the strike, the base moves with it, and the cold start lies above.
   */
  private baseFunction(atExpiry: PayoffSlopes): (rates: PayoffSlopes) => number {
    const { rates, strikeScale } = this;
    const breakEven = ({ asset, cash }: PayoffSlopes): number => cash / asset;
    if (!rates.every(({ asset }) => asset > 0) || rates.every((at) => breakEven(at) < strikeScale))
      return () => strikeScale;
    const lift = Math.max(0, strikeScale - breakEven(atExpiry));
    return (at) => breakEven(at) + lift;
  }
}
