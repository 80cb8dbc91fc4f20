// A variance with kinks, sampled at the nodes, leaves an error that depends on where between two nodes each kink falls.
// Grids then converge unevenly, which spoils the estimate. So each node takes the harmonic mean under its hat function.
import { type Coefficients, type Pde, coefficientsFor } from '../../models/pde';

/** Mends the coefficients at the inner ones of so many nodes, for a state that is the price's logarithm. */
export function meanVariance(pde: Pde, count: number): (t: number, states: Float64Array, out: Coefficients) => void {
  const thirds = new Float64Array(2 * (count - 1));
  const atThirds = coefficientsFor(thirds.length);
  return (t, states, { drift, variance }) => {
    for (let j = 0; j + 1 < count; j++) {
      const third = (states[j + 1] - states[j]) / 3;
      thirds[2 * j] = states[j] + third;
      thirds[2 * j + 1] = states[j + 1] - third;
    }
    pde.coefficientsInto(t, thirds, atThirds);
    const near = atThirds.variance;
    for (let j = 1, at = 2; j + 1 < count; j++, at += 2) {
      const mean = 9 / (1 / near[at - 2] + 2 / near[at - 1] + 3 / variance[j] + 2 / near[at] + 1 / near[at + 1]);
      // The price must keep its drift.
      drift[j] += (variance[j] - mean) / 2;
      variance[j] = mean;
    }
  };
}
