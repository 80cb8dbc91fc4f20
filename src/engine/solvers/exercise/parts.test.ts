// Parts of the march whose faults cost only time, or too little in a price for the references to show.
import { describe, expect, it } from 'vitest';
import { paperWith } from '../../../testing/reference';
import { cdf } from '../../../testing/tables';
import { prepareCell } from '../../inspect/cell';
import { Context } from './context';
import { errorOfDropping } from './endings';
import { Mesh } from './mesh';
import { betweenStrikes } from './neighbours';
import { POINT_SIZE, PointField } from './panel';
import { terminalTable } from './terminal';

const [STRIKE, RATE, SIGMA] = [10, 0.05, 8];

function putContext(changes = {}) {
  const model = { spot: 10, rate: RATE, yield: RATE, volatility: SIGMA, absorbAtZero: true, ...changes };
  const scenario = paperWith({ model, option: { kind: 'american', right: 'put' }, strikes: [STRIKE], maturities: [1] });
  const { problem } = prepareCell(scenario, { strike: STRIKE, maturity: 1 });
  return new Context(new Mesh(problem, 1), { tolerance: 1e-6 });
}

it('interpolates arcs exactly where they are cubic in the strike', () => {
  const coefficientsAt = (strike) => [strike ** 3, 2 - strike, strike * strike];
  const arcs = [1, 2, 4, 7].map((strike) => ({ strike, coefficients: coefficientsAt(strike) }));
  betweenStrikes(arcs, 3).forEach((value, k) => expect(value).toBeCloseTo(coefficientsAt(3)[k], 12));
});

it('gives a panel enough points for a rate that swings, and few for a flat one', () => {
  const panelOf = (rate) => putContext({ rate }).mesh.panel(0, 0.5, 0.5);
  const swinging = panelOf({ kind: 'formula', text: '0.05 + 0.04*cos(12*t)' });
  const count = swinging.pointsForCurves(8);
  const points = swinging.whole(count).points();
  const interest = points.reduce((sum, term, at) => sum + (at % POINT_SIZE === PointField.Terms + 2 ? term : 0), 0);
  expect(interest).toBeCloseTo(1 - Math.exp(-0.025 - (0.04 * Math.sin(6)) / 12), 8);
  expect(panelOf(RATE).pointsForCurves(8)).toBeLessThan(count - 3);
});

it('shares the panels from an opening at a sample, and keeps none from one between samples', () => {
  const { mesh } = putContext();
  const isKept = (opening) => {
    mesh.noteOpening(opening);
    return mesh.panel(0, opening, opening) === mesh.panel(0, opening, opening);
  };
  const { time } = mesh.samples[0][3];
  expect([time, time - 1e-3].map(isKept)).toEqual([true, false]);
});

describe('a far edge', () => {
  const edgeAt = (level) => ({ level, time: 0.5, arcs: [{ residual: { value: 0 } }] });

  it('is dropped at no cost once it is past the limit', () => {
    const context = putContext({ absorbAtZero: false });
    expect([-1, 1].map((offset) => errorOfDropping(context, STRIKE, edgeAt(context.limit + offset)))).toEqual([
      0,
      undefined,
    ]);
  });

  it('is dropped next to the floor, and the time value below it counts as error', () => {
    const [context, level] = [putContext(), 1e-3];
    expect(errorOfDropping(context, STRIKE, edgeAt(0.1))).toBeUndefined();
    // ½σ² W″ is the gain, and W and its slope are zero on the edge.
    const atFloor = (Math.exp(-RATE / 2) * RATE * (STRIKE - level) * level ** 2) / SIGMA ** 2;
    expect(errorOfDropping(context, STRIKE, edgeAt(level)) / atFloor).toBeCloseTo(1, 8);
  });
});

it("pays a table's value at zero to the paths that the floor has absorbed", () => {
  const given = { time: 0.5, timeValue: (state) => 3 + state, features: [], scale: 1 };
  const { value } = terminalTable(putContext(), STRIKE, given);
  // An absorbed price keeps its mean, so a value that is linear in it does too.
  const [mean, deviation] = [2, 4];
  expect(2 * cdf(-mean / deviation)).toBeGreaterThan(0.5);
  expect(value(mean, deviation, 0)).toBeCloseTo(Math.exp(-RATE / 2) * (STRIKE - mean) + 3 + mean, 9);
});
