// The paper's nonlinear Fredholm equation of the first kind for a call's boundary y(τ), corrected (′ is d/dτ):
//
//     ∫₀^∞ e^(−pτ) [ ∫₀^y(τ) (α′x − β′) sinh(x√p) dx − √p β ] dτ = α(T) (sinh(K₁√p) − K₁√p) / p
//
// with α = D/g and β = K D. Doing the inner integral, the terms in β and K₁√p cancel, which leaves
//
//     ∫₀^∞ e^(−pτ) [ (α′y − β′) √p cosh(y√p) − α′ sinh(y√p) ] dτ = α(T) sinh(K₁√p)
//
// It is solved by regularised Gauss-Newton steps from a cold start, in units of τ₀ and √τ₀. It assumes one smooth
// boundary.
import { chebyshevAt, chebyshevBasisInto } from '../numerics/chebyshev';
import { Tikhonov } from '../numerics/tikhonov';
import { dot, maxAbs, zeros } from '../numerics/vector';
import type { Problem } from '../problem/problem';
import { FREDHOLM_DEFAULTS } from '../scenario/defaults';
import { HeatClock, type HeatInstant } from '../transform/heat';
import { compactify, continuation, laplaceRule, rootFrequencies } from '../transform/laplace';
import { carryAt } from './regime';

const MOST_STEPS = 25;
/** The cold start: this many units of length beyond the boundary at expiry, in the limit of long times. */
const COLD_START = 2;

export interface FredholmBoundary {
  /** The boundary in calendar time. */
  at(t: number): number;
  /** The cold start and each later iterate, the last of which is `at`. */
  iterates: ((t: number) => number)[];
}

/** α′, and β′ for a strike of 1. */
interface Rates {
  asset: number;
  cash: number;
}

interface Linearised {
  residual: number[];
  jacobian: number[][];
  /** Whether exercise on this boundary would gain, as it must on the true one. */
  gains: boolean;
}

export class BoundaryEquation {
  private readonly problem: Problem;
  private readonly clock: HeatClock;
  private readonly unknowns: number;
  private readonly regularisation: number;
  private readonly basis: number[];
  private readonly rates: Rates[];

  constructor(problem: Problem, maturity: number) {
    this.problem = problem;
    this.clock = new HeatClock(problem, maturity);
    this.unknowns = problem.settings.unknowns ?? FREDHOLM_DEFAULTS.american.unknowns;
    this.regularisation = problem.settings.regularisation ?? FREDHOLM_DEFAULTS.american.regularisation;
    const { nodes } = laplaceRule(this.unknowns);
    this.basis = zeros(nodes.length * this.unknowns);
    nodes.forEach((eta, n) =>
      chebyshevBasisInto(compactify(eta), compactify(eta), this.unknowns, this.basis, n * this.unknowns),
    );

    const { clock } = this;
    const ratesAt = (times: number[]): Rates[] =>
      clock.atTaus(times.map((time) => time * clock.today)).map((instant) => this.ratesAt(instant));
    const real = ratesAt(nodes.filter((eta) => eta <= 1).map((eta) => eta * eta));
    const [today] = ratesAt([1]);
    // Each rate keeps its sign past today, and so does the gain.
    const [asset, cash] = (['asset', 'cash'] as const).map((key) =>
      continuation((times) => ratesAt(times).map((rates) => rates[key]), clock.smoothShare(), Math.abs(today[key]) / 2),
    );
    this.rates = nodes.map((eta, n) => (eta <= 1 ? real[n] : { asset: asset(eta * eta), cash: cash(eta * eta) }));
  }

  private ratesAt({ time, pace, g }: HeatInstant): Rates {
    const { market } = this.problem;
    const { today } = this.clock;
    const carry = carryAt(market, time);
    const perTau = (market.deflator(0, time) * today) / pace;
    return { asset: (carry.yield * perTau) / g, cash: (carry.rate * perTau) / Math.sqrt(today) };
  }

  /**
   * What the expansion is added to. The equation has a second, false solution below the price β′/α′ at which the gain
   * vanishes. So where that price passes the strike, the base moves with it, and the cold start lies above.
   */
  private baseFor(strike: number): (rates: Rates) => number {
    const expiry = this.clock.atTime(this.clock.maturity);
    const breakEven = ({ asset, cash }: Rates): number => (strike * cash) / asset;
    const scaledStrike = (strike * expiry.g) / Math.sqrt(this.clock.today);
    if (!this.rates.every(({ asset }) => asset > 0) || this.rates.every((rates) => breakEven(rates) < scaledStrike))
      return () => scaledStrike;
    const lift = Math.max(0, scaledStrike - breakEven(this.ratesAt(expiry)));
    return (rates) => breakEven(rates) + lift;
  }

  solve(strike: number): FredholmBoundary {
    const { clock } = this;
    const unit = Math.sqrt(clock.today);
    const baseAt = this.baseFor(strike);
    const base = this.rates.map(baseAt);
    const boundaryOf =
      (series: readonly number[]) =>
      (t: number): number => {
        const instant = clock.atTime(t);
        const position = compactify(Math.sqrt(instant.tau / clock.today));
        return ((baseAt(this.ratesAt(instant)) + position * chebyshevAt(series, position)) * unit) / instant.g;
      };

    let series = [COLD_START];
    const history = [series];
    // Few terms first: they find the boundary's size, which the full, ill-posed system could not do from cold.
    for (let count = 2; series.length < this.unknowns; count = Math.min(this.unknowns, count + (count < 4 ? 1 : 2))) {
      series = [...series, ...zeros(count - series.length)];
      for (let step = 0; step < MOST_STEPS; step++) {
        const next = this.improve(strike, base, series);
        if (!next) break;
        const moved = maxAbs(next.map((term, k) => term - series[k]));
        history.push((series = next));
        if (moved < (count === this.unknowns ? 1e-7 : 1e-2)) break;
      }
    }
    return { at: boundaryOf(series), iterates: history.map(boundaryOf) };
  }

  /** A Gauss-Newton step that lowers the residual, regularised more and more until one does. */
  private improve(strike: number, base: readonly number[], series: readonly number[]): number[] | undefined {
    const here = this.linearise(strike, base, series, true);
    // Each equation is scaled to read as a distance from the boundary.
    const scales = here.jacobian.map((row) => 1 / maxAbs(row));
    const sizeOf = ({ residual }: Linearised): number => Math.hypot(...residual.map((value, i) => value * scales[i]));
    const size = sizeOf(here);
    if (!Number.isFinite(size)) return undefined;
    const svd = new Tikhonov(here.jacobian.map((row, i) => row.map((entry) => entry * scales[i])));
    const rightHandSide = here.residual.map((value, i) => value * scales[i]);
    for (let damping = this.regularisation; damping < 100; damping = Math.max(10 * damping, 1e-12)) {
      const step = svd.solve(rightHandSide, damping);
      const length = Math.min(1, 2 / maxAbs(step));
      const next = series.map((term, k) => term - length * step[k]);
      const there = this.linearise(strike, base, next, false);
      if (there.gains && sizeOf(there) < 0.999 * size) return next;
    }
    return undefined;
  }

  /** The equations at each p, divided by e^(y₀√p)/2. */
  private linearise(
    strike: number,
    base: readonly number[],
    series: readonly number[],
    withJacobian: boolean,
  ): Linearised {
    const { rates, basis, unknowns, clock } = this;
    const { nodes, weights } = laplaceRule(unknowns);
    const wall = nodes.map((_, n) => base[n] + dot(series, basis, n * unknowns));
    const [start] = base;
    const { g } = clock.atTime(clock.maturity);
    const [scaledStrike, asset] = [
      (strike * g) / Math.sqrt(clock.today),
      this.problem.market.deflator(0, clock.maturity) / g,
    ];
    const jacobian: number[][] = [];
    const residual = rootFrequencies(2 * unknowns).map((root) => {
      const row = zeros(series.length);
      let sum = asset * Math.exp(root * (scaledStrike - start)) * Math.expm1(-2 * root * scaledStrike);
      for (let n = 0; n < nodes.length; n++) {
        const exponent = root * (wall[n] - start - root * nodes[n] * nodes[n]);
        if (exponent < -40) continue;
        const weight = 2 * nodes[n] * weights[n] * Math.exp(exponent);
        const image = root * wall[n] < 20 ? Math.exp(-2 * root * wall[n]) : 0;
        const gain = rates[n].asset * wall[n] - rates[n].cash * strike;
        sum += weight * (gain * root * (1 + image) - rates[n].asset * (1 - image));
        const slope = weight * gain * root * root * (1 - image);
        for (let k = 0; withJacobian && k < row.length; k++) row[k] += slope * basis[n * unknowns + k];
      }
      jacobian.push(row);
      return sum;
    });
    const gains = nodes.every((eta, n) => eta < 0.1 || eta > 2 || rates[n].asset * wall[n] > rates[n].cash * strike);
    return { residual, jacobian, gains };
  }
}
