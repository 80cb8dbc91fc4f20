// Where an arc's residual is sampled: in the gaps between its nodes. Counting from the panel's end, gap n precedes node n.
import { tabulate } from '../../numerics/vector';

/** A panel's end is `inside` a smooth stretch of the edge; or it is the origin, which is a `knot` or a `steep` start. */
export type Ending = 'inside' | 'knot' | 'steep';

export function gapsToCheck(degree: number, ending: Ending, all: boolean): number[] {
  // An edge that moves faster than the paths spread is nearest to them at the panel's end, so that is checked too.
  if (all) return [...(ending === 'inside' ? [-0.5] : []), ...tabulate(degree, (gap) => gap)];
  // The first gap is the widest in x. Next to the origin it is too short in time to matter, except for a cubic at a knot.
  if (degree === 3 && ending === 'knot') return [0, 1];
  // A residual can all but vanish in every other gap, so an odd and an even one are checked, near the middle.
  const [first, second] = [Math.floor(0.4 * degree), Math.ceil(0.7 * degree - 1)];
  const two = [first, (second - first) % 2 ? second : second - 1];
  return first > 0 && ending === 'inside' ? [...two, 0] : two;
}
