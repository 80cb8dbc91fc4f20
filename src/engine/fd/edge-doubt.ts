import { countBelow } from '../numerics/vector';
import type { Snapshot } from './backward';

/**
 * A grid places the exercise boundary only to within a cell. With the spot that close to it, every grid may exercise
 * where the option is in fact held, and comparing them shows nothing. The value at stake is about what holding gains
 * one cell from the boundary. This watcher writes it into `doubts`, by strike.
 */
export function edgeDoubtInto(doubts: number[], spot: number): (state: Snapshot) => void {
  return ({ step, column, prices, values, exercise, exercised }) => {
    if (step > 0) return;
    const above = countBelow(prices, spot);
    doubts[column] = 0;
    for (let j = Math.max(above - 2, 2); j <= Math.min(above, prices.length - 4); j++) {
      if (exercised[j] === exercised[j + 1]) continue;
      const second = exercised[j] ? j + 2 : j - 1;
      doubts[column] = Math.max(doubts[column], (values[second] - exercise[second]) / 4);
    }
  };
}
