/** The round number, 1, 2 or 5 times a power of ten, that is next below `size`. */
export function roundStep(size: number): number {
  const power = Math.floor(Math.log10(size));
  // Through text, so that 5e-7 is that very number.
  return [5, 2, 1].map((digit) => Number(`${digit}e${power}`)).find((step) => step <= size) ?? Number(`1e${power}`);
}
