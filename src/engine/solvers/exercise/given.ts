// The premium formula on boundaries that another method has found.
import { toleranceOf } from '../accuracy';
import type { Problem } from '../problem';
import { emptyRow } from '../rows';
import { Mesh } from './mesh';
import { fit, fitPositions, levelAt } from './polynomial';
import { integrateToday, withPremium } from './premium';
import { Setting } from './setting';

const DEGREE = 14;

/**
 * Values as [order][strike], for regions that lie beyond one boundary. `boundariesAt` gives each strike's at some
 * times, or undefined if it has none.
 */
export function americanOnBoundaries(
  problem: Problem,
  maturity: number,
  boundariesAt: (times: number[]) => (number[] | undefined)[],
): number[][] {
  const mesh = new Mesh(problem, maturity);
  const setting = new Setting(mesh, { tolerance: toleranceOf(problem, 'american') });
  const panels = mesh.stops.slice(1).map((end, i) => mesh.panel(mesh.stops[i], end, maturity));
  panels.reverse();
  const times = panels.flatMap((panel) => fitPositions(DEGREE).map((x) => Math.min(panel.timeAt(x), panel.end)));
  const premium = emptyRow(problem);
  const exercised = boundariesAt(times).map((levels, k) => {
    if (!levels) return false;
    const arcs = panels.map((panel, i) => ({
      panel,
      coefficients: fit(levels.slice(i * (DEGREE + 1), (i + 1) * (DEGREE + 1))),
    }));
    const { value } = integrateToday(setting, problem.strikes[k], [{ side: -mesh.sign, arcs }]);
    premium.value.forEach((values, order) => (values[k] = value[order]));
    return mesh.sign * (problem.market.start - levelAt(arcs[arcs.length - 1].coefficients, 1)) >= 0;
  });
  return withPremium(problem, maturity, premium, exercised).value;
}
