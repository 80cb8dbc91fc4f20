import { beforeEach, expect, it } from 'vitest';
import { valuation } from '../engine';
import { openAfresh, reload, undoSteps } from '../testing/page-state';
import { setMarket, setOptionKind, setToday } from './contract';
import { undo, useDocument } from './document';
import { setDividends, setField } from './edits';
import { useInputs } from './inputs';
import { addAsset, removeLeg, selectLeg, setInLeg } from './legs';
import { addTicketToPosition, leaveLeg, positionScenario } from './position';
import { pickCell, typeTicket } from './selection';
import { carryWithSpot, typeSpot } from './spot';
import { TEMPLATES, applyTemplate } from './templates';
import { useView } from './view';

const legs = () => useDocument.getState().terms.position;
const valued = () => valuation(positionScenario(useInputs.getState().written, useDocument.getState().choice));
const UP_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 90 };

beforeEach(() => openAfresh());

it('a leg that was added stays as it is while the ticket goes on to the next', () => {
  addTicketToPosition();
  setOptionKind('american');
  typeTicket({ strike: 55, maturity: 0.5 });
  addTicketToPosition();
  expect(legs()).toEqual([
    { quantity: 1, option: UP_OUT, strike: 60, maturity: 1 },
    { quantity: 1, option: { kind: 'american', right: 'call' }, strike: 55, maturity: 0.5 },
  ]);
});

it('the panel and the ticket edit the selected leg, through a reload too, and no other', () => {
  addTicketToPosition();
  addAsset('underlying');
  addTicketToPosition();
  setInLeg(2, 'quantity', -3);
  selectLeg(2);
  reload();
  setField('option.upper', 85);
  typeTicket({ strike: 65 });
  expect(undoSteps()).toBe(2);
  const edited = { quantity: -3, option: { ...UP_OUT, upper: 85 }, strike: 65, maturity: 1 };
  expect([legs()[0].option, legs()[2]]).toEqual([UP_OUT, edited]);
  removeLeg(0);
  setInLeg(1, 'strike', 70);
  expect([useDocument.getState().choice.leg, useInputs.getState().ticket.strike]).toEqual([1, 70]);
  for (const leave of [leaveLeg, () => pickCell(50, 1)]) {
    leave();
    setField('option.upper', 99);
    expect(legs()[1]).toEqual({ ...edited, strike: 70 });
    undo();
    undo();
  }
});

it("a link whose selected leg is not its ticket's option loses the selection, and not the leg", () => {
  const position = [{ quantity: 1, option: { kind: 'european', right: 'put' }, strike: 50, maturity: 2 }];
  openAfresh({ ...useInputs.getState().written, position }, { leg: 0, ticket: { strike: 50, maturity: 2 } });
  setField('model.yield', 0.02);
  expect(legs()).toEqual(position);
});

it('a file with a position alone opens on it, with its first option in the panel', () => {
  const position = [
    { quantity: 2, asset: 'underlying' },
    { quantity: 1, option: { kind: 'american', right: 'put' }, strike: 55, maturity: '2027-06-18' },
  ];
  const file = { version: 1, today: '2027-01-04', model: useInputs.getState().written.model, position };
  openAfresh(file);
  const { written, expiry } = useInputs.getState();
  expect([useView.getState().tab, written.option, expiry]).toEqual(['position', position[1].option, '2027-06-18']);
  setToday(undefined);
  expect(valued().value).toBeCloseTo(valuation(file).value, 10);
});

it('dividends that repeat are listed as far as the last leg', () => {
  setDividends([{ time: 0.25, amount: 0.5 }], 'quarterly');
  addTicketToPosition();
  setInLeg(0, 'maturity', 3);
  expect(useInputs.getState().written.model.dividends).toHaveLength(12);
});

it('legs stay with their market, and scale with a spot that carries them', () => {
  setOptionKind('touch');
  addTicketToPosition();
  setOptionKind('barrier');
  addTicketToPosition();
  addAsset('cash');
  setInLeg(1, 'cost', 1.5);
  const before = valued();
  setMarket('fx');
  expect(legs()).toBeUndefined();
  reload();
  setMarket('equity');
  typeSpot(600);
  carryWithSpot();
  expect([valued().value / before.value, valued().profit / before.profit]).toEqual([
    expect.closeTo(10, 6),
    expect.closeTo(10, 6),
  ]);
});

it.each(['equity', 'fx', 'mean-reverting', 'hull-white'])(
  'every template has legs that are worth something in %s',
  (kind) => {
    setMarket(kind);
    for (const template of TEMPLATES) {
      applyTemplate(template);
      for (const { price, error, notes } of valued().legs)
        expect([price > 1e3 * error, notes], template.name).toEqual([true, []]);
    }
  },
);
