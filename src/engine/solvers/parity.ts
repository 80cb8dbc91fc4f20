import { isExercisable } from '../contracts/contract';
import { type Layer, layerOf, plainOf } from './layer';
import { type Problem, knockOutOf } from './problem';

/**
 * The contract as a sum of layers, each with a sign. Without early exercise, a knock-in is the European option less a
 * knock-out, and its rebate is paid just when that knock-out's payoff is. Neither then needs the other's values, so the
 * forward equation can price them too.
 */
export function legsOf(problem: Problem): { layer: Layer; sign: 1 | -1 }[] {
  const { contract } = problem;
  if (!contract.knockIn || isExercisable(contract)) return [{ layer: layerOf(problem), sign: 1 }];
  return [
    { layer: layerOf(plainOf(problem)), sign: 1 },
    { layer: { ...layerOf(knockOutOf(problem)), cashAtExpiry: -contract.rebate }, sign: -1 },
  ];
}
