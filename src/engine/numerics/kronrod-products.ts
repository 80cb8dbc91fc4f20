// Products with Kronrod's 15 nodes; matrices are stored by rows. They were a quarter of a small surface's time as plain loops;
// written out, the vector stays in registers.
import { KRONROD } from './quadrature';
import { zeros } from './vector';

/** Entry m of matrix · v, times `factor[m]`. */
// prettier-ignore
export function scaledProduct(matrix: readonly number[], v: readonly number[], factor: readonly number[]): number[] {
  const a = v[0], b = v[1], c = v[2], d = v[3], e = v[4], f = v[5], g = v[6], h = v[7];
  const i = v[8], j = v[9], k = v[10], l = v[11], m = v[12], n = v[13], o = v[14];
  const result = zeros(15);
  for (let row = 0, at = 0; row < 15; row++, at += 15) {
    result[row] = factor[row] * (
      a * matrix[at] + b * matrix[at + 1] + c * matrix[at + 2] + d * matrix[at + 3] + e * matrix[at + 4] +
      f * matrix[at + 5] + g * matrix[at + 6] + h * matrix[at + 7] + i * matrix[at + 8] + j * matrix[at + 9] +
      k * matrix[at + 10] + l * matrix[at + 11] + m * matrix[at + 12] + n * matrix[at + 13] + o * matrix[at + 14]);
  }
  return result;
}

/** Adds vᵀ · matrix to `out`, from `offset` on. */
// prettier-ignore
export function addLeftProduct(v: readonly number[], matrix: readonly number[], out: number[], offset: number): void {
  const a = v[0], b = v[1], c = v[2], d = v[3], e = v[4], f = v[5], g = v[6], h = v[7];
  const i = v[8], j = v[9], k = v[10], l = v[11], m = v[12], n = v[13], o = v[14];
  for (let at = 0; at < 15; at++) {
    out[offset + at] +=
      a * matrix[at] + b * matrix[at + 15] + c * matrix[at + 30] + d * matrix[at + 45] + e * matrix[at + 60] +
      f * matrix[at + 75] + g * matrix[at + 90] + h * matrix[at + 105] + i * matrix[at + 120] + j * matrix[at + 135] +
      k * matrix[at + 150] + l * matrix[at + 165] + m * matrix[at + 180] + n * matrix[at + 195] + o * matrix[at + 210];
  }
}

/** Adds Σ mass · row to `sums` for fifteen rows from `first` on, and that sum's excess over Gauss's to `excesses`. */
// prettier-ignore
export function addKronrodSums(
  rows: readonly number[][], first: number, mass: readonly number[], sums: number[], excesses: number[],
): void {
  const { excess } = KRONROD;
  for (let m = 0; m < 15; m += 5) {
    const a = rows[first + m], b = rows[first + m + 1], c = rows[first + m + 2], d = rows[first + m + 3], e = rows[first + m + 4];
    const ma = mass[m], mb = mass[m + 1], mc = mass[m + 2], md = mass[m + 3], me = mass[m + 4];
    const xa = excess[m], xb = excess[m + 1], xc = excess[m + 2], xd = excess[m + 3], xe = excess[m + 4];
    for (let k = 0; k < sums.length; k++) {
      const ta = ma * a[k], tb = mb * b[k], tc = mc * c[k], td = md * d[k], te = me * e[k];
      sums[k] += ta + tb + (tc + td) + te;
      excesses[k] += xa * ta + xb * tb + (xc * tc + xd * td) + xe * te;
    }
  }
}

/** As the excess above, for the integrand times a line through the middle node: a null rule of the next lower degree. */
// prettier-ignore
export function addOddExcesses(rows: readonly number[][], first: number, mass: readonly number[], out: number[]): void {
  const weight = (m: number): number => mass[m] * KRONROD.excess[m] * (2 * KRONROD.nodes[m] - 1);
  for (let m = 0; m < 15; m += 5) {
    const a = rows[first + m], b = rows[first + m + 1], c = rows[first + m + 2], d = rows[first + m + 3], e = rows[first + m + 4];
    const wa = weight(m), wb = weight(m + 1), wc = weight(m + 2), wd = weight(m + 3), we = weight(m + 4);
    for (let k = 0; k < out.length; k++) out[k] += wa * a[k] + wb * b[k] + (wc * c[k] + wd * d[k]) + we * e[k];
  }
}
