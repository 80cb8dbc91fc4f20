/** A pip is the fourth decimal; or the second, for a pair such as USDJPY. */
export const pipOf = (spot: number): number => (Math.abs(spot) > 20 ? 0.01 : 0.0001);
