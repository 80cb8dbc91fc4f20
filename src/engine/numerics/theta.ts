// Jacobi's θ₃(z, ω) = 1 + 2 Σ ω^(n²) cos 2nz. With ω = e^(−decay), Jacobi's transform turns the series into
// √(π/decay) Σ exp(−(z − nπ)²/decay), which converges fast just where the series does not.

/** Which z-derivative. */
export type Order = 0 | 1 | 2;

/** Above this decay the series needs at most five terms, and below it the images need about as many. */
const SERIES_ABOVE = 1.5;
/** Terms smaller than the leading one by e^(−CUTOFF) are dropped: a bound, so a vanishing term never ends a sum. */
const CUTOFF = 42;
/** π in two parts. The first has 26 bits, so that its multiples are exact. */
const PI_HEAD = 3.1415926218032837;
const PI_REST = 3.178650954705639e-8;

function series(z: number, decay: number, order: Order): number {
  let sum = 0;
  for (let n = 1; decay * (n * n - 1) < CUTOFF || n === 1; n++) {
    const size = 2 * Math.exp(-decay * n * n);
    if (order === 1) sum -= size * 2 * n * Math.sin(2 * n * z);
    else sum += size * (order === 0 ? 1 : -4 * n * n) * Math.cos(2 * n * z);
  }
  return order === 0 ? 1 + sum : sum;
}

function images(z: number, decay: number, order: Order): number {
  const reach = Math.sqrt(z * z + CUTOFF * decay);
  let sum = 0;
  for (let n = Math.ceil((z - reach) / Math.PI - 1e-9); n * Math.PI <= z + reach + 1e-9; n++) {
    const offset = z - n * Math.PI;
    const slope = (-2 * offset) / decay;
    const factor = order === 0 ? 1 : order === 1 ? slope : slope * slope - 2 / decay;
    sum += factor * Math.exp((-offset * offset) / decay);
  }
  return Math.sqrt(Math.PI / decay) * sum;
}

/** θ₃ or a z-derivative at the nome e^(−decay). Solvers use this form: it keeps its digits as the nome nears 1. */
export function thetaByDecay(z: number, decay: number, order: Order): number {
  const periods = Math.round(z / Math.PI);
  const reduced = z - periods * PI_HEAD - periods * PI_REST;
  return decay > SERIES_ABOVE ? series(reduced, decay, order) : images(reduced, decay, order);
}

function decayOf(nome: number): number {
  if (!(nome >= 0 && nome < 1)) throw new RangeError(`the nome of θ₃ must lie in [0, 1), not ${nome}`);
  return -Math.log(nome);
}

/**
 * Jacobi's θ₃(z, ω) = 1 + 2 Σ ω^(n²) cos 2nz, to rounding for any nome.
 *
 * @param z The argument, in radians.
 * @param nome ω, from 0 up to but not including 1.
 * @returns The value, which has no unit.
 * @throws {RangeError} If the nome is outside that range.
 * @example
 * theta3(0.3, 0.5);
 */
export const theta3 = (z: number, nome: number): number => thetaByDecay(z, decayOf(nome), 0);

/**
 * ∂θ₃/∂z.
 *
 * @param z The argument, in radians.
 * @param nome ω, from 0 up to but not including 1.
 * @returns The value, which has no unit.
 * @throws {RangeError} If the nome is outside that range.
 * @example
 * theta3Prime(0.3, 0.5);
 */
export const theta3Prime = (z: number, nome: number): number => thetaByDecay(z, decayOf(nome), 1);
