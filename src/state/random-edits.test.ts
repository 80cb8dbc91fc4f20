// A visit with undos and reloads in it must price, at every step, what the same visit prices without them.
import { expect, it } from 'vitest';
import { axesOf } from '../compute/cells';
import { dateAfter } from '../engine';
import { spotOf } from '../engine/inputs';
import { openAfresh, pricedOption, reload, undoSteps } from '../testing/page-state';
import { Random } from '../testing/random-scenario';
import {
  addBarrier,
  goBackToPin,
  isWatched,
  removeBarrier,
  setMarket,
  setOptionKind,
  setSides,
  setToday,
} from './contract';
import { redo, undo, useDocument } from './document';
import { setDynamics } from './dynamics';
import { setDividends, setField, setTitle, setUnread } from './edits';
import { useInputs } from './inputs';
import { addAsset, removeLeg, selectLeg, setInLeg } from './legs';
import { addTicketToPosition } from './position';
import { PRESETS, openPreset } from './presets';
import { pickCell, stepTicket, typeTicket } from './selection';
import { addSmile, setSmileKind } from './smile';
import { carryWithSpot, slideSpot, typeSpot } from './spot';
import { togglePin } from './stored';

/** One thing that a user could do to the page as it now is. Some are mistakes. */
function act(seed, { keepsPin = false } = {}) {
  const random = new Random(seed);
  const { scenario } = useInputs.getState();
  const { model, option, today } = scenario;
  const price = () => Number((spotOf(model) * random.uniform(0.5, 1.5)).toPrecision(4)) || 1;
  const time = (from, to) => {
    const years = Number(random.uniform(from, to).toFixed(3));
    return today && random.chance(0.6) ? dateAfter(today, years) : years;
  };
  const firstDividend = () =>
    today && random.chance(0.4) ? dateAfter(today, random.uniform(-0.6, 0)) : time(0.05, 0.25);
  const slice = (end) => ({ time: end, prices: [price(), price()], factors: [1.2, random.pick([0.9, 0])] });
  const { strikes, maturities } = axesOf(scenario);
  const legs = useDocument.getState().terms.position ?? [];
  const place = Math.floor(random.uniform(0, legs.length));
  const actions = [
    () => setMarket(random.pick(['equity', 'equity', 'fx', 'mean-reverting', 'hull-white'])),
    () => setOptionKind(random.pick(['barrier', 'touch', 'american', 'bermudan', 'european'])),
    () => setSides(random.pick(['up', 'down', 'double'])),
    () => setDynamics(random.pick(['normal', 'lognormal'])),
    () => setToday(today && random.chance(0.5) ? undefined : dateAfter('2027-01-04', random.uniform(0, 0.5))),
    () => random.chance(0.3) && !keepsPin && openPreset(random.pick(PRESETS)),
    () => keepsPin || togglePin(),
    goBackToPin,
    () => typeTicket({ strike: price() }),
    () => typeTicket({ maturity: time(0.1, 4) }),
    () => pickCell(random.pick(strikes), random.pick(maturities)),
    () => stepTicket(random.pick(['strike', 'maturity']), random.pick([-1, 1])),
    () =>
      setField('model.rate', {
        kind: 'points',
        times: [time(0, 0.4), time(1, 2)],
        values: [0.01, 0.03],
        interpolation: 'step',
      }),
    () => setField('maturities', [time(-0.2, 0.5), time(0.6, 2)]),
    () => setField('method', random.pick(['auto', 'fd', 'fredholm'])),
    () => setUnread(random.pick(['model.rate', 'ticket.maturity']), 'soon'),
    () => setTitle(`Visit ${seed}`),
    addTicketToPosition,
    () => addAsset(random.pick(['cash', 'underlying'])),
    () => setInLeg(place, 'quantity', random.pick([-2, 3])),
    ...(legs[place] ? [() => removeLeg(place)] : []),
    ...(legs[place]?.option ? [() => selectLeg(place), () => setInLeg(place, 'maturity', time(0.1, 2))] : []),
    ...('spot' in model ? [() => slideSpot(price()), () => typeSpot(3 * price()), carryWithSpot] : []),
    ...(isWatched(option) ? [() => setField('option.monitoring', { times: [time(0, 0.4), time(0.5, 1)] })] : []),
    ...(option.upper ? [() => setField('option.upper', price())] : []),
    ...(option.kind === 'barrier' ? [() => setField('option.rebate', random.pick([-1, 2]))] : []),
    ...(option.kind === 'bermudan' ? [() => setField('option.exercise', { times: [time(0.1, 1)] })] : []),
    ...(/american|bermudan/.test(option.kind) ? [isWatched(option) ? removeBarrier : addBarrier] : []),
    ...('yield' in model && !model.smile ? [addSmile] : []),
    ...(model.smile
      ? [
          () => setSmileKind(random.pick(['cev', 'table'])),
          () => setField('model.smile', { kind: 'cev', beta: random.pick([0.5, 2]) }),
          () => setField('model.smile', { kind: 'table', slices: [time(0.1, 1), time(0.5, 2)].map(slice) }),
        ]
      : []),
    ...(model.kind === 'equity'
      ? [
          () => setDividends([{ time: firstDividend(), amount: 0.5 }], random.pick(['monthly', 'quarterly'])),
          () => setDividends([0.25, 0.5, 0.75, 1].map((years) => ({ time: years, share: 0.01 }))),
        ]
      : []),
  ];
  random.pick(actions)();
}

function observed() {
  const { title, unread, pin, choice } = useDocument.getState();
  return { ...pricedOption(), leg: choice.leg, title, unread, isPinned: pin !== undefined };
}

const STEPS = 40;

/** Turning dates into years, going to another market and back, and going back to a pin all leave the option as it is. */
it.each(Array.from({ length: 60 }, (_, seed) => seed))('a round trip prices the same option, seed %i', (seed) => {
  openAfresh();
  for (let step = 0; step < STEPS; step++) act(1000 * (seed + 1) + step);
  const [before, { kind }] = [pricedOption(), useInputs.getState().scenario.model];
  setMarket(kind === 'fx' ? 'equity' : 'fx');
  setMarket(kind);
  expect(pricedOption(), 'another market').toEqual(before);
  if (useDocument.getState().pin) togglePin();
  togglePin();
  for (let step = 0; step < 5; step++) act(1000 * (seed + 1) + 500 + step, { keepsPin: true });
  goBackToPin();
  expect(pricedOption(), 'the pin').toEqual(before);
  setToday(undefined);
  expect(pricedOption(), 'years').toEqual(before);
});

it.each(Array.from({ length: 60 }, (_, seed) => seed))('undo and reload change nothing, seed %i', (seed) => {
  const seeds = Array.from({ length: STEPS }, (_, step) => 1000 * (seed + 1) + step);
  openAfresh();
  const plain = seeds.map((each) => (act(each), observed()));

  const random = new Random(seed);
  openAfresh();
  seeds.forEach((each, step) => {
    const [before, steps] = [observed(), undoSteps()];
    if (random.chance(0.4)) {
      for (let detour = 0; detour < 3; detour++) act(each + 100 * (detour + 1));
      while (undoSteps() > steps) undo();
      expect(observed(), `undoing a detour before step ${step}`).toEqual(before);
    }
    act(each);
    expect(undoSteps() - steps).toBeLessThanOrEqual(1);
    if (undoSteps() > steps && random.chance(0.3)) {
      undo();
      expect(observed(), `undoing step ${step}`).toEqual(before);
      redo();
    }
    if (random.chance(0.3)) reload();
    expect(observed(), `step ${step}`).toEqual(plain[step]);
  });
});
