// What the smiles share of dS = (r − q) S dt + σ(t) λ(S, t) S dW.
import type { EquityCurves } from './model';
import { LEAST_VOLATILITY, type Pde } from './pde';

export const carryAt = ({ rate, payout }: EquityCurves, t: number): number => rate.value(t) - payout.value(t);

/** σ², before λ. */
export const varianceAt = ({ volatility }: EquityCurves, t: number): number =>
  volatility.value(t) ** 2 + LEAST_VOLATILITY ** 2;

/** The equation in z = ln(S/spot), but for its reach. `shapesInto` writes λ² at each state. */
export function inLogarithm(
  curves: EquityCurves,
  shapesInto: (t: number, states: Float64Array, out: Float64Array) => void,
): Omit<Pde, 'reach'> {
  const one = new Float64Array(1);
  return {
    rate: curves.rate,
    coefficientsInto(t, states, { drift, variance, extraRate }) {
      const [carry, flat] = [carryAt(curves, t), varianceAt(curves, t)];
      shapesInto(t, states, variance);
      for (let j = 0; j < states.length; j++) {
        variance[j] *= flat;
        drift[j] = carry - variance[j] / 2;
        extraRate[j] = 0;
      }
    },
    momentsAfter({ mean, variance, growth }, from, to) {
      const [step, middle] = [to - from, (from + to) / 2];
      const carry = carryAt(curves, middle);
      const noiseAt = (state: number): number => {
        shapesInto(middle, one.fill(state), one);
        return varianceAt(curves, middle) * one[0];
      };
      const noise = noiseAt(mean + ((carry - noiseAt(mean) / 2) * step) / 2);
      return { mean: mean + (carry - noise / 2) * step, variance: variance + noise * step, growth };
    },
  };
}
