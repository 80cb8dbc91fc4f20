// A period's elements. Some of their edges are anchors: the mesh's ends, the barriers, and the kinks of the variance.
// The other edges keep their shares of the way from one anchor to the next, and so move when a barrier does.
import { NumericalFailure } from '../../numerics/failure';
import { clamp, countBelow, zeros } from '../../numerics/vector';
import { type Boundary, type Period, reachIn } from './periods';
import type { Schedule } from './schedule';
import { type Resolution, sizesIn } from './sizes';

type Anchor = Pick<Boundary, 'at' | 'speed'> & { side?: Boundary['side'] };

/** As a share of the paths' width: anchors are kept this far apart, and a kink that is nearer to another is left out. */
const LEAST_GAP = 1e-6;
/** The sizes are read this many times within an element. */
const READINGS = 2;
/** An element may be longer than asked by this share, if that saves one. */
const SLACK = 0.15;
/** Between two anchors. Ordinary problems take a hundredth of this. */
const MOST_ELEMENTS = 4000;

/** The edges after one price, up to and with another, evenly spread in the number of elements that are asked for. */
function edgesBetween(from: number, to: number, sizeAt: (price: number) => number): number[] {
  const [prices, counts] = [[from], [0]];
  for (let price = from, size = sizeAt(from); price < to;) {
    if (prices.length > READINGS * MOST_ELEMENTS) throw new NumericalFailure('its mesh would need too many elements');
    const next = Math.min(price + size / READINGS, to);
    const nextSize = sizeAt(next < to ? next : to - 0.01 * (to - price));
    prices.push(next);
    counts.push(counts[counts.length - 1] + (2 * (next - price)) / (size + nextSize));
    price = next;
    size = nextSize;
  }
  const total = counts[counts.length - 1];
  const count = Math.ceil(total / (1 + SLACK));
  const edges: number[] = [];
  for (let e = 1, n = 1; e < count; e++) {
    const wanted = (total * e) / count;
    while (counts[n] < wanted) n++;
    edges.push(prices[n] - ((prices[n] - prices[n - 1]) * (counts[n] - wanted)) / (counts[n] - counts[n - 1]));
  }
  return [...edges, to];
}

function anchorsOf(schedule: Schedule, period: Period, deviations: number): Anchor[] {
  const { from, to, bulks, width, speed, boundaries, endsAtBoundaries, kinks } = period;
  const { model } = schedule.problem;
  let [low, high] = reachIn(schedule, period, deviations);
  // A dividend in cash weighs most on the lowest paths, and may take them all the way down.
  if (model.positiveBecause && !speed && bulks[bulks.length - 1].paid > 0) low = 0;
  for (const { at } of boundaries) {
    for (const { time } of bulks) {
      const room = model.positiveBecause ? Math.min(width, at(time) / 2) : width;
      [low, high] = [Math.min(low, at(time) - room), Math.max(high, at(time) + Math.max(width, 1e-3 * at(time)))];
    }
  }
  if (model.positiveBecause) low = Math.max(low, 0);
  const fixed = (price: number): Anchor => ({ at: (t) => price + speed * (t - from), speed: () => speed });
  const endOn = (side: number, price: number): Anchor =>
    (endsAtBoundaries && boundaries.find((boundary) => boundary.side === side)) || fixed(price);
  const ends = [endOn(-1, low), ...(endsAtBoundaries ? [] : boundaries), endOn(1, high)];
  const middle = (from + to) / 2;
  const places = ends.map(({ at }) => at(middle));
  const isClear = (kink: number, i: number): boolean =>
    kink > places[0] &&
    kink < places[places.length - 1] &&
    [...places, kinks[i - 1] ?? Infinity].every((place) => Math.abs(kink - place) > 2 * LEAST_GAP * width);
  return [...ends, ...kinks.filter(isClear).map(fixed)].sort((a, b) => a.at(middle) - b.at(middle));
}

export class Mesh {
  readonly period: Period;
  /** The edges' prices and speeds at the time last set. */
  readonly edges: number[];
  readonly speeds: number[];
  readonly moves: boolean;
  /** The numbers of the edges that lie on the lower and on the upper barrier, or −1. */
  readonly onBarriers: [lower: number, upper: number];
  private readonly anchors: Anchor[];
  /** For each anchor its edge's number, and for each edge its share of the way from the anchor before it to the next. */
  private readonly places = [0];
  private readonly shares = [0];

  constructor(schedule: Schedule, period: Period, resolution: Resolution) {
    const { from, bulks, speed, boundaries, width } = period;
    const { spot } = schedule.problem.model;
    this.period = period;
    this.anchors = anchorsOf(schedule, period, resolution.deviations);
    this.moves = speed !== 0 || boundaries.some(({ at }) => bulks.some(({ time }) => at(time) !== at(from)));
    const sizeAt = sizesIn(schedule, period, resolution);
    const [prices] = this.anchorsAt(from);
    for (let a = 1; a < prices.length; a++) {
      const [low, high] = [prices[a - 1], prices[a]];
      // A solution is at its most accurate on an edge, so one is put at the spot.
      const hasSpot = from === 0 && Math.min(spot - low, high - spot) > LEAST_GAP * width;
      const edges = hasSpot
        ? [...edgesBetween(low, spot, sizeAt), ...edgesBetween(spot, high, sizeAt)]
        : edgesBetween(low, high, sizeAt);
      for (const edge of edges) this.shares.push((edge - low) / (high - low));
      this.places.push(this.shares.length - 1);
    }
    const placeOn = (side: number): number => this.places[this.anchors.findIndex((each) => each.side === side)] ?? -1;
    this.onBarriers = [placeOn(-1), placeOn(1)];
    this.edges = zeros(this.shares.length);
    this.speeds = zeros(this.shares.length);
    this.setTime(from);
  }

  setTime(t: number): void {
    const { places, shares, edges, speeds } = this;
    const [prices, ofAnchors] = this.anchorsAt(t);
    for (let a = 0; a < prices.length; a++) {
      edges[places[a]] = prices[a];
      speeds[places[a]] = ofAnchors[a];
      for (let e = places[a] + 1; e < places[a + 1]; e++) {
        edges[e] = prices[a] + shares[e] * (prices[a + 1] - prices[a]);
        speeds[e] = ofAnchors[a] + shares[e] * (ofAnchors[a + 1] - ofAnchors[a]);
      }
    }
  }

  /** The anchors' prices and speeds. A barrier pushes any other anchor ahead of it, so that they stay in order. */
  private anchorsAt(t: number): [number[], number[]] {
    const { anchors, period, moves } = this;
    const prices = anchors.map(({ at }) => at(clamp(t, period.from, period.to)));
    const speeds = anchors.map(({ speed }) => (moves ? speed(t) : 0));
    const push = (a: number, side: number): void => {
      const nearest = prices[a - side] + side * LEAST_GAP * period.width;
      if (anchors[a].side || side * (prices[a] - nearest) >= 0) return;
      prices[a] = nearest;
      speeds[a] = speeds[a - side];
    };
    for (let a = 1; a < anchors.length - 1; a++) push(a, 1);
    for (let a = anchors.length - 2; a > 0; a--) push(a, -1);
    return [prices, speeds];
  }
}

export const meshesOf = (schedule: Schedule, periods: readonly Period[], resolution: Resolution): Mesh[] =>
  periods.map((period) => new Mesh(schedule, period, resolution));

/** The element that holds a price, or the one at the end that is nearer to it. */
export const elementAt = (edges: readonly number[], price: number): number =>
  clamp(countBelow(edges, price) - 1, 0, edges.length - 2);

/** Writes a quantity at every node, given it at the edges, and the nodes' places within an element from 0 to 1. */
export function atNodesInto(atEdges: readonly number[], places: readonly number[], out: Float64Array): Float64Array {
  const step = places.length - 1;
  for (let e = 0; e + 1 < atEdges.length; e++) {
    const length = atEdges[e + 1] - atEdges[e];
    for (let i = 0; i < step; i++) out[e * step + i] = atEdges[e] + places[i] * length;
  }
  out[out.length - 1] = atEdges[atEdges.length - 1];
  return out;
}
