// Where an arc's residual is sampled. Gap n lies just short of node n, counting from the panel's end.
import { tabulate } from '../../numerics/vector';

/** How a panel's end lies: before its origin, or on it; and then whether the edge leaves it steeply. */
export type Ending = 'inside' | 'knot' | 'steep';

export function gapsToCheck(degree: number, ending: Ending, all: boolean): number[] {
  // An edge that outruns the paths is nearest to them just where it leaves the last arc.
  if (all) return [...(ending === 'inside' ? [-0.5] : []), ...tabulate(degree, (gap) => gap)];
  // The first gap is the widest. On the origin it lasts little time, but for a cubic's after a knot.
  if (degree === 3 && ending === 'knot') return [0, 1];
  // A residual can all but vanish in every other gap, so one is odd and one even.
  const [first, second] = [Math.floor(0.4 * degree), Math.ceil(0.7 * degree - 1)];
  const two = [first, (second - first) % 2 ? second : second - 1];
  return first > 0 && ending === 'inside' ? [...two, 0] : two;
}
