// What is priced during a drag: as much of the scenario as can be done between two pictures.
import type { Cell, Scenario } from '../engine';
import { DEFAULT_FD, DEFAULT_MONTE_CARLO, expandAxis } from '../engine/inputs';
import { clamp, linspace, sortedUnique } from '../engine/numerics';

/** After the scenario itself, each level is in draft accuracy, with at most so many strikes and maturities. */
const LEVELS = [undefined, [41, 31], [16, 12], [11, 8], [8, 5], [5, 3], [2, 2]];
/** About how many times cheaper each level is than the last. */
const SAVING = 2;
/** Milliseconds that a preview may take. */
const BUDGET = 40;
const COARSE_FD = { nodes: 81, steps: 40 };
const FEW_PATHS = 4000;

function thinned(values: number[], most: number, kept: number): number[] {
  if (values.length <= most) return values;
  return sortedUnique([...linspace(0, values.length - 1, most).map((place) => values[Math.round(place)]), kept]);
}

/** In draft accuracy, and on a coarse grid or with few paths if the method has those. */
export function drafted(scenario: Scenario): Scenario {
  const draft: Scenario = { ...scenario, numerics: { ...scenario.numerics, accuracy: 'draft' } };
  const { paths, seed } = { ...DEFAULT_MONTE_CARLO, ...scenario.monteCarlo };
  if (scenario.method === 'monte-carlo') return { ...draft, monteCarlo: { paths: Math.min(paths, FEW_PATHS), seed } };
  if (!scenario.method.startsWith('fd')) return draft;
  const { nodes, timeStep } = { ...DEFAULT_FD, ...scenario.fd };
  const coarse = Math.max(...expandAxis(scenario.maturities)) / COARSE_FD.steps;
  return { ...draft, fd: { nodes: Math.min(nodes, COARSE_FD.nodes), timeStep: Math.max(timeStep, coarse) } };
}

/** Chooses the level through one drag, from how long each preview takes. */
export class Previews {
  private level: number;
  /** A level that proved too slow is not tried again, so that the picture does not flicker between two. */
  private finest = 0;

  /** `milliseconds` is what the whole surface last took. */
  constructor(milliseconds: number) {
    this.level = clamp(Math.ceil(Math.log(milliseconds / BUDGET) / Math.log(SAVING)), 0, LEVELS.length - 1);
  }

  /** `scenario` has sorted axes. The selected cell is always among the preview's. */
  of(scenario: Scenario, cell: Cell): { scenario: Scenario; note?: string } {
    const most = LEVELS[this.level];
    if (!most) return { scenario };
    const [allStrikes, allMaturities] = [expandAxis(scenario.strikes), expandAxis(scenario.maturities)];
    const [strikes, maturities] = [
      thinned(allStrikes, most[0], cell.strike),
      thinned(allMaturities, most[1], cell.maturity),
    ];
    const isWhole = strikes.length === allStrikes.length && maturities.length === allMaturities.length;
    const cells = isWhole ? '' : `, on ${strikes.length} × ${maturities.length} of the cells`;
    return { scenario: { ...drafted(scenario), strikes, maturities }, note: `While you drag: draft accuracy${cells}.` };
  }

  took(milliseconds: number): void {
    if (milliseconds > 1.5 * BUDGET) this.finest = this.level = Math.min(this.level + 1, LEVELS.length - 1);
    else if (milliseconds < BUDGET / (1.5 * SAVING)) this.level = Math.max(this.level - 1, this.finest);
  }
}
