import { describe, expect, it } from 'vitest';
import { methodsCovering, price } from '../engine';
import { reference, sizeOf } from './reference';
import { eachCell, expectTable } from './tables';

/** The share of the spot that a method may be off by, where that is looser than the reference's own tolerance. */
const SHARE = { auto: 0, volterra: 0, fredholm: 1e-5, fd: 1e-4, 'fd-forward': 1e-4, fem: 2e-7 };
/** That of `fem` with early exercise. */
const WITH_EXERCISE = 2e-6;

/** Declares a test for each reference in these groups that the method covers. */
export const againstReferences = (method, groups) =>
  describe(`${method} against the references`, () => {
    const entries = groups.flatMap(reference).filter(({ scenario }) => methodsCovering(scenario).includes(method));

    it.each(entries)('$name', ({ scenario, expected, tolerance, uncertainty }) => {
      const fd = method.startsWith('fd')
        ? { nodes: 801, timeStep: Math.max(Math.min(1, ...scenario.maturities) / 200, 1e-6) }
        : undefined;
      const surface = price(
        { ...scenario, method, fd },
        { greeks: !fd && method !== 'fredholm' && ['delta', 'gamma'] },
      );
      const paysOne = scenario.option.kind === 'touch' || scenario.option.payoff === 'digital';
      // A grid is ten times further out on a payoff that jumps.
      const own = method === 'fem' && /american|bermudan/.test(scenario.option.kind) ? WITH_EXERCISE : SHARE[method];
      const allowed = Math.max(tolerance, own * (paysOne ? (fd ? 10 : 1) : sizeOf(scenario)));
      const slack = uncertainty ? 3 * uncertainty + tolerance / 100 : tolerance;
      expectTable(surface.price, expected.price, (i, k) => Math.min(allowed, surface.error[i][k] + slack));
      eachCell(surface.error, (error) => expect(error).toBeLessThanOrEqual(10 * allowed));

      const share = scenario.option.kind === 'american' || surface.method === 'fem' ? 1e-4 : 1e-5;
      const slope = paysOne ? 1 / sizeOf(scenario) : 1;
      for (const [greek, unit] of Object.entries({ delta: slope, gamma: slope / sizeOf(scenario) })) {
        if (!surface[greek] || !expected[greek]) continue;
        expectTable(
          surface[greek],
          expected[greek],
          (i, k) => share * Math.max(unit, Math.abs(expected[greek][i][k])),
          greek,
        );
      }
    });
  });
