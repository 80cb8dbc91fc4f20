// A simulation in parts, for workers to share. Put together, they give the very numbers that `price` does.
import { tabulate } from '../numerics/vector';
import { simulated } from '../pricing/methods';
import { type Surface, prepare, priceParsed } from '../pricing/price';
import { leftToSolve } from '../pricing/solve';
import { parseOption } from '../scenario/parse';
import { BLOCKS, type Block, runBlocks } from '../solvers/monte-carlo';
import { paced } from '../solvers/progress';

export type SimulationPart = Block[];

/** One of so many parts, counted from zero, of a scenario whose method is `monte-carlo`. */
export function simulatePart(
  input: unknown,
  part: number,
  parts: number,
  onProgress?: (share: number) => void,
): SimulationPart {
  const problem = leftToSolve(prepare(input).problem);
  const [first, next] = [part, part + 1].map((index) => Math.floor((index * BLOCKS) / parts));
  return problem
    ? runBlocks(
        { ...problem, progress: paced(onProgress) },
        tabulate(next - first, (n) => first + n),
      )
    : [];
}

/** From all the parts, in order. */
export const priceFromParts = (input: unknown, parts: readonly SimulationPart[]): Surface =>
  priceParsed(parseOption(input), {}, (problem) => simulated(problem, [{ blocks: parts.flat() }]));
