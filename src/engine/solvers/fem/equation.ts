// A model's equation with the underlying's price S as its variable, by Itô's lemma:
//
//     V_t + ½ variance V_SS + drift V_S = rate V
//
// In the price a payoff is a line, a dividend is a shift and zero is an ordinary point, whatever the model's own state.
import type { Model } from '../../models/model';
import { type Coefficients, coefficientsFor } from '../../models/pde';

/** Zero has no logarithm, so the state there is taken at this share of the spot. */
const AS_GOOD_AS_ZERO = 1e-60;

/** The coefficients at some prices. */
export class Equation {
  readonly prices: Float64Array;
  readonly drift: Float64Array;
  readonly variance: Float64Array;
  readonly rate: Float64Array;
  private readonly model: Model;
  /** The three above, for the model to fill with its own. */
  private readonly inState: Coefficients;
  private readonly logs: Float64Array;
  private readonly states: Float64Array;
  private atFixed?: (t: number, out: Coefficients) => void;

  constructor(model: Model, count: number) {
    this.model = model;
    this.inState = coefficientsFor(count);
    this.drift = this.inState.drift;
    this.variance = this.inState.variance;
    this.rate = this.inState.extraRate;
    this.prices = new Float64Array(count);
    this.logs = new Float64Array(count);
    this.states = new Float64Array(count);
  }

  /** Call after writing to `prices`, and say whether they will serve for many times. */
  pricesChanged(willStay: boolean): void {
    const { model, prices, logs } = this;
    if (model.coordinate === 'price') this.atFixed = willStay ? model.pde.atFixed?.(prices) : undefined;
    else for (let j = 0; j < logs.length; j++) logs[j] = Math.log(Math.max(prices[j] / model.spot, AS_GOOD_AS_ZERO));
  }

  setTime(t: number): void {
    const { model, rate } = this;
    if (model.coordinate !== 'price') this.fromLogarithm(t);
    else if (this.atFixed) this.atFixed(t, this.inState);
    else model.pde.coefficientsInto(t, this.prices, this.inState);
    const common = model.pde.rate.value(t);
    for (let j = 0; j < rate.length; j++) rate[j] += common;
  }

  /** For a state that is a straight line in ln S at each time. So is the speed at which it moves while S stands still. */
  private fromLogarithm(t: number): void {
    const { model, prices, logs, states, drift, variance } = this;
    const atSpot = model.state(model.spot, t);
    const perState = model.underlyingSlopes(1, t)[0];
    const speed = model.stateSlope(model.spot, 0, t);
    const speedPerLog = model.stateSlope(Math.E * model.spot, 0, t) - speed;
    const perLog = 1 / perState;
    for (let j = 0; j < states.length; j++) states[j] = atSpot + logs[j] * perLog;
    model.pde.coefficientsInto(t, states, this.inState);
    for (let j = 0; j < states.length; j++) {
      const slope = perState * prices[j];
      drift[j] = slope * (drift[j] - speed - speedPerLog * logs[j] + 0.5 * perState * variance[j]);
      variance[j] *= slope * slope;
    }
  }
}
