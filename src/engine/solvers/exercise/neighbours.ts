// Edges are smooth in the strike, so each strike starts from the panels and the arcs of the nearest ones solved.
import { zeros } from '../../numerics/vector';
import type { Arc } from './arc';

/** The guess is a polynomial in the strike through up to this many arcs. */
const MOST_ARCS = 4;

export interface ArcAtStrike extends Arc {
  strike: number;
}

/** The coefficients at a strike, by Lagrange's formula through arcs on one panel. */
export function betweenStrikes(arcs: readonly ArcAtStrike[], strike: number): number[] {
  let length = 0;
  for (let i = 0; i < arcs.length; i++) length = Math.max(length, arcs[i].coefficients.length);
  const result = zeros(length);
  for (let i = 0; i < arcs.length; i++) {
    let [above, below] = [1, 1];
    for (let j = 0; j < arcs.length; j++) {
      if (j === i) continue;
      above *= strike - arcs[j].strike;
      below *= arcs[i].strike - arcs[j].strike;
    }
    const { coefficients } = arcs[i];
    for (let k = 0; k < coefficients.length; k++) result[k] += (above / below) * coefficients[k];
  }
  return result;
}

export class Neighbours {
  /** For each side, by the time at which their panels end. */
  private readonly arcs = [new Map<number, ArcAtStrike[]>(), new Map<number, ArcAtStrike[]>()];

  /** A guess at the arc that ends at the given time, on the panel that the nearest strike used. */
  guess(side: number, end: number, strike: number): Arc | undefined {
    const known = this.arcs[(side + 1) >> 1].get(end);
    if (!known) return undefined;
    let above = 0;
    while (above < known.length && known[above].strike < strike) above++;
    const nearest: ArcAtStrike[] = [];
    for (let below = above - 1; nearest.length < MOST_ARCS && (below >= 0 || above < known.length);) {
      const upwards = below < 0 || (above < known.length && known[above].strike + known[below].strike < 2 * strike);
      const arc = known[upwards ? above++ : below--];
      if (nearest.length > 0 && arc.panel !== nearest[0].panel) break;
      nearest.push(arc);
    }
    return { panel: nearest[0].panel, coefficients: betweenStrikes(nearest, strike) };
  }

  record(side: number, arc: ArcAtStrike): void {
    const byEnd = this.arcs[(side + 1) >> 1];
    const known = byEnd.get(arc.panel.end) ?? [];
    if (known.length === 0) byEnd.set(arc.panel.end, known);
    let at = 0;
    while (at < known.length && known[at].strike < arc.strike) at++;
    known.splice(at, known[at]?.strike === arc.strike ? 1 : 0, arc);
  }
}
