// The transform to the heat equation. With g = exp(−∫μ), X = g z − ∫ a·g is a Brownian motion in the
// clock v = ∫ σ² g². Under fast mean reversion g and v overflow, so both restart on each short piece of time,
// and solvers see only their ratios between two dates: the Gaussian transition.
import { chebyshevAt, chebyshevFit, chebyshevNodes, chebyshevPrimitive, chebyshevTail } from '../numerics/chebyshev';
import { countBelow, maxAbs, tabulate } from '../numerics/vector';
import type { Diffusion } from './gaussian';

/** From state z, the later state is normal with mean `growth · z + shift`. */
export interface Transition {
  growth: number;
  shift: number;
  variance: number;
}

const NODES = 20;
/** Below this share of a piece, differences of its series lose more than the midpoint rule does. */
const SHORT = 1e-5;

function compose(first: Transition, second: Transition): Transition {
  return {
    growth: second.growth * first.growth,
    shift: second.growth * first.shift + second.shift,
    variance: second.growth * second.growth * first.variance + second.variance,
  };
}

interface Piece {
  start: number;
  length: number;
  /** Series for −log g, ∫ a·g and v, all from the piece's start. */
  logGrowth: number[];
  shift: number[];
  clock: number[];
  /** The series where the last transition began: a quadrature rule asks for many from one time. */
  origin: { at: number; logGrowth: number; shift: number; clock: number };
  /** From time zero to the piece's start. The growth is kept as a logarithm too, since it may underflow. */
  before: Transition;
  logGrowthBefore: number;
}

export class TransitionLaw {
  private readonly diffusion: Diffusion;
  private readonly horizon: number;
  private readonly pieces: Piece[] = [];
  private readonly joints: number[];

  constructor(diffusion: Diffusion, breaks: readonly number[], horizon: number) {
    this.diffusion = diffusion;
    this.horizon = horizon;
    const edges = [0, ...breaks.filter((t) => t > 0 && t < horizon), horizon];
    for (let i = 1; i < edges.length; i++) this.fit(edges[i - 1], edges[i]);
    this.joints = this.pieces.slice(1).map(({ start }) => start);
  }

  /** The transition from time `from` over `duration`. Taking the duration, not its end, keeps short ones exact. */
  between(from: number, duration: number): Transition {
    let first = countBelow(this.joints, from);
    if (this.joints[first] === from) first++;
    const last = countBelow(this.joints, from + duration);
    if (last <= first) return this.within(this.pieces[first], from, duration);
    const [second, final] = [this.pieces[first + 1], this.pieces[last]];
    let head = this.within(this.pieces[first], from, second.start - from);
    if (last > first + 1) {
      const growth = Math.exp(final.logGrowthBefore - second.logGrowthBefore);
      head = compose(head, {
        growth,
        shift: final.before.shift - growth * second.before.shift,
        variance: Math.max(0, final.before.variance - growth * growth * second.before.variance),
      });
    }
    return compose(head, this.within(final, final.start, duration - (final.start - from)));
  }

  private within(piece: Piece, from: number, duration: number): Transition {
    if (duration <= SHORT * piece.length) {
      const middle = from + duration / 2;
      const half = Math.exp((this.diffusion.driftSlope(middle) * duration) / 2);
      const shift = half * this.diffusion.driftAtZero(middle) * duration;
      return { growth: half * half, shift, variance: half * half * this.diffusion.variance(middle) * duration };
    }
    const early = (from - piece.start) / piece.length;
    const late = early + duration / piece.length;
    const logGrowth = chebyshevAt(piece.logGrowth, late);
    const scale = logGrowth === 0 ? 1 : Math.exp(logGrowth);
    const shift = chebyshevAt(piece.shift, late);
    const clock = chebyshevAt(piece.clock, late);
    if (early === 0) return { growth: scale, shift: scale * shift, variance: scale * scale * clock };
    const { origin } = piece;
    if (origin.at !== early) {
      origin.at = early;
      origin.logGrowth = chebyshevAt(piece.logGrowth, early);
      origin.shift = chebyshevAt(piece.shift, early);
      origin.clock = chebyshevAt(piece.clock, early);
    }
    return {
      growth: logGrowth === origin.logGrowth ? 1 : Math.exp(logGrowth - origin.logGrowth),
      shift: scale * (shift - origin.shift),
      variance: scale * scale * Math.max(clock - origin.clock, Number.MIN_VALUE),
    };
  }

  private fit(start: number, end: number): void {
    const { diffusion } = this;
    const length = end - start;
    const nodes = chebyshevNodes(NODES);
    const growth = chebyshevFit(tabulate(NODES, (i) => diffusion.driftSlope(start + length * nodes[i])));
    const logGrowth = chebyshevPrimitive(growth, length);
    const g = tabulate(NODES, (i) => Math.exp(-chebyshevAt(logGrowth, nodes[i])));
    const drift = chebyshevFit(tabulate(NODES, (i) => diffusion.driftAtZero(start + length * nodes[i]) * g[i]));
    const speed = chebyshevFit(tabulate(NODES, (i) => diffusion.variance(start + length * nodes[i]) * g[i] * g[i]));

    // A short piece may be rough: rounding in t alone makes it so.
    const allowed = Math.max(1e-13, (1e-15 * this.horizon) / length);
    const resolved =
      maxAbs(logGrowth) <= 1.5 &&
      chebyshevTail(growth) * length <= allowed &&
      chebyshevTail(drift) <= allowed * (maxAbs(drift) + Math.sqrt(speed[0] / length)) &&
      chebyshevTail(speed) <= allowed * speed[0];
    if (!resolved && length > 1e-13 * this.horizon) {
      this.fit(start, start + length / 2);
      this.fit(start + length / 2, end);
      return;
    }

    const last = this.pieces.at(-1);
    this.pieces.push({
      start,
      length,
      logGrowth,
      shift: chebyshevPrimitive(drift, length),
      clock: chebyshevPrimitive(speed, length),
      origin: { at: NaN, logGrowth: NaN, shift: NaN, clock: NaN },
      before: last
        ? compose(last.before, this.within(last, last.start, last.length))
        : { growth: 1, shift: 0, variance: 0 },
      logGrowthBefore: last ? last.logGrowthBefore + chebyshevAt(last.logGrowth, 1) : 0,
    });
  }
}
