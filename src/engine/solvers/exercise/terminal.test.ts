import { describe, expect, it } from 'vitest';
import { paperWith } from '../../../testing/reference';
import { cdf, pdf } from '../../../testing/tables';
import { price } from '../../index';
import { prepareCell } from '../../inspect/cell';
import { bisect } from '../../numerics/roots';
import { Context } from './context';
import { findRegion } from './march';
import { Mesh } from './mesh';
import { terminalTable } from './terminal';
import { timeValueAt } from './valuation';

const [SPOT, STRIKE, RATE, SIGMA, END] = [100, 105, 0.06, 20, 0.5];

// With the yield equal to the rate up to END, and both zero after it, nothing is exercised after END. So the value
// there is Bachelier's, and finite differences can price the whole.
describe.each([
  ['put', -1],
  ['call', 1],
])('a %s marched from a value other than its payoff', (right, sign) => {
  const curve = { kind: 'points', interpolation: 'step', times: [END, 1], values: [RATE, 0] };
  const scenario = paperWith({
    model: { spot: SPOT, rate: curve, yield: curve, volatility: SIGMA, absorbAtZero: false },
    option: { kind: 'american', right },
    strikes: [STRIKE],
    maturities: [1],
  });
  const { problem } = prepareCell(scenario, { strike: STRIKE, maturity: END });
  const deviation = SIGMA * Math.sqrt(1 - END);
  const timeValue = (state) => {
    const u = (sign * (state - STRIKE)) / deviation;
    return Math.exp(-RATE * END) * deviation * (pdf(u) - u * cdf(-u));
  };

  it('agrees with finite differences over the whole life', () => {
    const context = new Context(new Mesh(problem, END), { tolerance: 1e-5 });
    const { negligible } = context;
    const near = bisect((state) => timeValue(state) < negligible, STRIKE + sign * 200, STRIKE);
    const terminal = terminalTable(context, STRIKE, {
      time: END,
      near,
      timeValue,
      scale: deviation,
      features: [],
    });
    const region = findRegion(context, STRIKE, terminal);
    const [held] = timeValueAt(context, { strike: STRIKE, terminal: region.terminal, edges: region.since }, 0)(SPOT);
    const grid = price({ ...scenario, method: 'fd', fd: { nodes: 3201, timeStep: 5e-4 } });
    expect(grid.error[0][0]).toBeLessThan(1e-4);
    expect(Math.abs(held + sign * (SPOT - STRIKE) - grid.price[0][0])).toBeLessThan(grid.error[0][0] + 1e-5);
  });
});
