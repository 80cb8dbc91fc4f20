import { expect, it } from 'vitest';
import { price, solveFor } from '../engine';
import { withField } from '../engine/inputs';
import { faultsOf } from '../engine/inspect';
import { scenarioIn } from '../state/markets';
import { faultSentence, noteText, pathsOf, solvingNote, summaryOf, withRefusalText } from './faults';
import { PERCENT } from './units';

const BARRIER = { kind: 'barrier', right: 'call', knock: 'out', upper: 90 };
const edited = (scenario, changes) =>
  Object.entries(changes).reduce((now, [path, to]) => withField(now, path, to), scenario);
const NORMAL = scenarioIn('equity', BARRIER);
const LOGNORMAL = edited(NORMAL, { 'model.dynamics': 'lognormal', 'model.volatility': 0.25 });
const BOND = scenarioIn('hull-white');

it.each([
  [NORMAL, { 'model.spot': -1 }, 'Spot must be zero or more while “Absorb at zero” is on, not −1.'],
  [NORMAL, { maturities: [1, 150] }, 'Entry 2 of Maturities must be a number from 0 to 100 years, not 150.'],
  [NORMAL, { 'maturities.to': -1 }, 'Maturities “To” must be a number from 0 to 100 years, not −1.'],
  [NORMAL, { 'model.rate': 500 }, 'Rate integrates to 101.6 by t = 0.2031; the limit is −100 to 100.'],
  [
    NORMAL,
    { 'option.lower': 95 },
    'Lower barrier must stay below the upper barrier (barriers must not cross), but is 95 against 90 at t = 0.',
  ],
  [
    NORMAL,
    { 'model.dividends': [{ time: 1, share: 1.5 }] },
    'Entry 1 of Dividends must be from 0% up to but not including 100%, not 150%.',
  ],
  [
    LOGNORMAL,
    { 'model.volatility': -0.05 },
    'Volatility must stay above zero up to the last maturity, but is −5% at t = 0.',
  ],
  [LOGNORMAL, { 'model.volatility': 25 }, 'Volatility gives the log price a standard deviation above the limit of 7.'],
  [
    LOGNORMAL,
    { 'model.volatility': { kind: 'formula', text: '1/t' } },
    /^Volatility must be finite up to t = 1, but is undefined/,
  ],
  [NORMAL, { 'model.dividends': [{ time: -0.5 }] }, 'The time in entry 1 of Dividends must be above zero, not −0.5.'],
  [BOND, { 'model.volatility': -0.001 }, /^Short-rate volatility must stay above zero .*, but is −10bp at/],
  [BOND, { 'model.volatility': 9 }, /^Short-rate volatility gives .* above the limit of 5\.$/],
  [BOND, { 'model.bondMaturity': 2 }, 'Maturities must come before the bond maturity (2), and 3 does not.'],
])("a refusal is in the field's label and unit (%#)", (base, changes, text) => {
  const scenario = edited(base, changes);
  const [fault] = faultsOf(scenario);
  expect(faultSentence(fault, scenario)).toMatch(text);
});

const FIELDS =
  `strikes.from maturities.from maturities.to fd.timeStep model.spot model.rate model.yield model.volatility
  model.speed model.level model.bondMaturity option.upper option.lower option.rebate option.monitoring.every`.split(
    /\s+/,
  );

it('no wrong number in any field of any market is refused in the words of a file', () => {
  const markets = ['equity', 'fx', 'mean-reverting', 'hull-white'].map((kind) =>
    scenarioIn(kind, { ...BARRIER, upper: 1e3 }),
  );
  const texts = [...markets, LOGNORMAL].flatMap((base) =>
    FIELDS.filter((path) => !path.startsWith('model') || path.slice(6) in base.model).flatMap((path) =>
      [-1e20, -3, 0, 1e-9, 400].flatMap((value) => {
        const scenario = withField(base, path, value);
        return faultsOf(scenario).map((fault) => faultSentence(fault, scenario));
      }),
    ),
  );
  expect(new Set(texts).size).toBeGreaterThan(60);
  expect(texts.filter((text) => /[a-z]\.[a-z]|[a-z][A-Z]|\[|decimal|^Must|^Is /.test(text))).toEqual([]);
});

it('a fault between two fields marks both, and the heading gives each term once', () => {
  const scenario = edited(BOND, { 'model.bondMaturity': 2, strikes: [-1, -2, 70] });
  const all = faultsOf(scenario);
  expect(all.flatMap(pathsOf)).toEqual(['maturities.to', 'model.bondMaturity', 'strikes.0', 'strikes.1']);
  expect(summaryOf({ ...all[0], all }, scenario)).toMatch(/^Maturities must .* does not\. Strikes must [^.]*−1\.$/);
});

it('a note on a high volatility gives no advice on decimals', () => {
  const [note] = price(edited(LOGNORMAL, { 'model.volatility': 2.5, maturities: [0.1] })).notes;
  expect(noteText(note)).toBe('A volatility of 250% is unusually high.');
});

it("a note on solving gives the unknown in its field's unit, and prices as they are", () => {
  const call = { ...LOGNORMAL, option: { kind: 'european', right: 'call' }, strikes: [60], maturities: [1] };
  const [note] = solveFor(call, { unknown: 'volatility', price: 300 }).notes;
  expect(solvingNote(note, PERCENT, call)).toMatch(
    /price of 300: .* from 0.5\d+ to 59.\d+, for values from 0.0001% to 686%\.$/,
  );
});

it('a refusal inside a note is reworded too', () =>
  expect(
    withRefusalText('it cannot be priced (strikes: must be above zero while absorbAtZero is on, not -60)', NORMAL),
  ).toBe('it cannot be priced. Strikes must be above zero while “Absorb at zero” is on, not −60.'));
