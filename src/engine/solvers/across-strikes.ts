import { chebyshevAtEach, chebyshevFit, chebyshevNodes, chebyshevTail } from '../numerics/chebyshev';
import { maxAbs, tabulate, zeros } from '../numerics/vector';
import type { Row } from './problem';

export interface StrikeFunction {
  /** Values and errors at increasing levels. A NaN among the samples rules out interpolation. */
  rowAt(levels: number[], sampling: boolean): Row;
  /** How many samples to interpolate through. It pays only for a run of at least 1.5 times as many levels. */
  samples: number;
  /** Levels across which the values are not smooth. */
  kinks: readonly number[];
  /** The interpolation error allowed, by order. */
  tolerance: readonly number[];
}

function join(left: Row, right: Row): Row {
  return {
    value: left.value.map((values, order) => values.concat(right.value[order])),
    error: left.error.map((errors, order) => errors.concat(right.error[order])),
  };
}

function interpolated({ rowAt, samples: count, tolerance }: StrikeFunction, levels: number[]): Row | undefined {
  const low = levels[0];
  const width = levels[levels.length - 1] - low;
  const nodes = chebyshevNodes(count);
  const samples = rowAt(
    tabulate(count, (i) => low + width * nodes[i]),
    true,
  );
  const row: Row = { value: [], error: [] };
  for (let order = 0; order < tolerance.length; order++) {
    const series = chebyshevFit(samples.value[order]);
    // Interpolation aliases each term that it drops onto one that it keeps, which doubles the error.
    const tail = 2 * chebyshevTail(series);
    if (!(tail <= tolerance[order])) return undefined;
    row.value.push(chebyshevAtEach(series, low, low + width, levels));
    // The samples' errors are smooth in the strike as well, so interpolation does not magnify them.
    row.error.push(zeros(levels.length).fill(tail + maxAbs(samples.error[order])));
  }
  return row;
}

/** Evaluates at increasing levels, by Chebyshev interpolation over each long run on which that proves accurate. */
export function acrossStrikes(target: StrikeFunction, levels: number[]): Row {
  if (levels.length < 1.5 * target.samples) return target.rowAt(levels, false);
  const kink = target.kinks.find((level) => levels[0] < level && level < levels[levels.length - 1]);
  const whole = kink === undefined ? interpolated(target, levels) : undefined;
  if (whole) return whole;
  const cut = kink === undefined ? levels.length >> 1 : levels.findIndex((level) => level >= kink);
  return join(acrossStrikes(target, levels.slice(0, cut)), acrossStrikes(target, levels.slice(cut)));
}
