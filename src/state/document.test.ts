import { beforeEach, describe, expect, it } from 'vitest';
import { decodeLink, price } from '../engine';
import { address, openAfresh, pricedOption, reload, undoSteps } from '../testing/page-state';
import { goBackToPin, setMarket, setOptionKind, setSides, setToday } from './contract';
import { OPENING_SCENARIO, asTyping, beginGesture, endGesture, endTyping, redo, undo, useDocument } from './document';
import { setDynamics } from './dynamics';
import { setField, setUnread } from './edits';
import { useInputs } from './inputs';
import { useNotices } from './notices';
import { PRESETS, openPreset, presetOf } from './presets';
import { pickCell, stepTicket, typeTicket } from './selection';
import { carryWithSpot, leftBehind, slideSpot, typeSpot } from './spot';
import { snapshot, togglePin, wholeSnapshot } from './stored';

const TODAY = '2027-01-04';
const preset = (name) => PRESETS.find((each) => each.name.startsWith(name));
const ticket = () => useInputs.getState().ticket;
const written = () => useInputs.getState().written;
const ticketPrice = () => {
  const { scenario } = useInputs.getState();
  return price({ ...scenario, method: 'auto', strikes: [ticket().strike], maturities: [ticket().maturity] })
    .price[0][0];
};

beforeEach(() => openAfresh());

describe('undo', () => {
  it.each([
    ['a preset', () => openPreset(preset('An FX double'))],
    ['a change of market', () => setMarket('hull-white')],
    ['a click on a cell', () => pickCell(55, 0.5)],
  ])('after %s prices the option that was typed', (_, change) => {
    typeTicket({ strike: 63.3, maturity: 0.7 });
    change();
    const after = pricedOption();
    undo();
    expect(pricedOption()).toMatchObject({ strike: 63.3, maturity: 0.7, model: { spot: 60 } });
    redo();
    expect(pricedOption()).toEqual(after);
  });

  it('takes back a drag, or all that was typed into one field, in one step', () => {
    beginGesture();
    [61, 62, 63].forEach(slideSpot);
    endGesture();
    const typeFormula = (text) => asTyping('model.yield', () => setField('model.yield', { kind: 'formula', text }));
    ['0', '0.0', '0.03'].forEach(typeFormula);
    endTyping();
    ['0.03+t', '0.03+t/50'].forEach(typeFormula);
    expect(undoSteps()).toBe(3);
    undo();
    expect(written().model.yield.text).toBe('0.03');
    typeFormula('0.04');
    undo();
    undo();
    expect(written().model).toMatchObject({ spot: 63, yield: 0.01 });
  });

  it('of "Use dates" leaves no remembered contract with dates', () => {
    setToday(TODAY);
    setOptionKind('bermudan');
    setField('option.exercise', { times: ['2027-03-18', '2027-10-23'] });
    setOptionKind('european');
    for (let i = 0; i < 4; i++) undo();
    setOptionKind('bermudan');
    expect(written().today).toBeUndefined();
    expect(written().option.exercise).toEqual({ every: 1 / 12 });
  });
});

describe('a market', () => {
  it('remembers its typed option, also through a reload', () => {
    typeTicket({ strike: 63.3, maturity: 0.7 });
    setMarket('fx');
    typeTicket({ strike: 1.111 });
    reload();
    setMarket('equity');
    expect(ticket()).toMatchObject({ strike: 63.3, maturity: 0.7 });
    setMarket('fx');
    expect(ticket()).toMatchObject({ strike: 1.111, maturity: 1 });
  });

  it("that is left by going back to the pin is remembered, and the sliders take the pin's scale", () => {
    typeTicket({ strike: 63.3 });
    togglePin();
    setMarket('fx');
    setField('model.yield', 0.033);
    goBackToPin();
    expect([ticket().strike, useDocument.getState().scale]).toEqual([63.3, 60]);
    setMarket('fx');
    expect(written().model.yield).toBe(0.033);
  });

  it("gives each contract its own barrier back, whatever another's was", () => {
    setOptionKind('touch');
    setField('option.upper', 100);
    setMarket('fx');
    setOptionKind('barrier');
    setMarket('equity');
    expect(written().option.upper).toBe(90);
  });

  it("keeps a touch from overwriting the other contracts' strike", () => {
    typeTicket({ strike: 63.3 });
    setOptionKind('touch');
    typeTicket({ maturity: 0.7 });
    setOptionKind('european');
    expect(ticket()).toMatchObject({ strike: 63.3, maturity: 0.7 });
  });
});

it.each([
  ['carrying the terms', () => (typeSpot(230), carryWithSpot())],
  ['moving today', () => setToday('2027-04-04')],
  ['a preset', () => openPreset(preset('An FX double'))],
  ['a reload', () => (pickCell(75, 0.2), reload())],
])('going back to the pin after %s finds the option that was pinned', (_, change) => {
  openAfresh({ ...OPENING_SCENARIO, today: TODAY, maturities: ['2027-06-18', '2027-09-17', '2027-12-17'] });
  pickCell(62, 256 / 365);
  togglePin();
  change();
  goBackToPin();
  expect(useInputs.getState()).toMatchObject({
    ticket: { strike: 62 },
    expiry: '2027-09-17',
    written: { today: TODAY },
  });
});

describe('dates', () => {
  it('are shown in the ticket where it holds one, and only there', () => {
    setToday(TODAY);
    expect(useInputs.getState().expiry).toBe(1);
    setField('maturities', { from: '2027-02-01', to: '2027-02-21', count: 3 });
    pickCell(60, 38 / 365);
    typeTicket({ strike: 63.3 });
    setToday('2027-03-01');
    expect(useInputs.getState()).toMatchObject({ expiry: '2027-02-11', ticket: { maturity: -18 / 365 } });
  });

  it('turn into years in the ticket and in every remembered contract', () => {
    setToday(TODAY);
    setField('option.monitoring', { times: ['2026-12-01', '2027-03-18'] });
    setField('option.upper', 97);
    setOptionKind('european');
    typeTicket({ strike: 63.3, maturity: '2027-10-23' });
    setToday(undefined);
    expect(ticket()).toMatchObject({ strike: 63.3, maturity: 292 / 365 });
    setOptionKind('barrier');
    expect(written().option).toMatchObject({ upper: 97, monitoring: { times: [73 / 365] } });
  });

  it('turn into years in a market that was left', () => {
    setToday(TODAY);
    typeTicket({ maturity: '2027-10-23' });
    setField('maturities', ['2027-03-18']);
    setMarket('fx');
    setToday(undefined);
    setMarket('equity');
    expect([ticket().maturity, written().maturities]).toEqual([292 / 365, [73 / 365]]);
  });

  it('keep a chosen cell on its date while today moves', () => {
    openAfresh({ ...OPENING_SCENARIO, today: TODAY, maturities: ['2027-06-01', '2027-07-01', '2027-08-01'] });
    pickCell(60, 148 / 365);
    setToday('2027-03-05');
    expect(ticket().maturity).toBe(88 / 365);
  });

  it('stay dates while the strike is stepped', () => {
    setToday(TODAY);
    typeTicket({ strike: 63.3, maturity: '2027-10-23' });
    stepTicket('strike', 1);
    expect(useDocument.getState().choice.ticket).toEqual({ strike: 64, maturity: '2027-10-23' });
  });
});

describe('a reload', () => {
  it('keeps what is wrong or unread, and all that was edited meanwhile', () => {
    setToday(TODAY);
    setField('option.rebate', -1);
    setField('maturities', ['2026-01-01', 150]);
    setUnread('model.spot', '4,500');
    setField('model.yield', 0.04);
    togglePin();
    reload();
    expect(written()).toMatchObject({
      option: { rebate: -1 },
      maturities: ['2026-01-01', 150],
      model: { yield: 0.04 },
    });
    expect(useDocument.getState()).toMatchObject({
      unread: { 'model.spot': '4,500' },
      pin: { option: { rebate: -1 } },
    });
    // A program that is given the link must not price something else.
    expect(() => decodeLink(address())).toThrow(/option.rebate/);
  });

  it('keeps the other contracts, a displaced method and the volatility before a switch', () => {
    setField('option.upper', 97);
    setField('model.volatility', 43.21);
    setSides('down');
    setDynamics('lognormal');
    reload();
    setDynamics('normal');
    setSides('up');
    expect(written()).toMatchObject({ method: 'fredholm', option: { upper: 97 }, model: { volatility: 43.21 } });
  });

  it.each([
    7,
    'text',
    { markets: { equity: { options: { barrier: { kind: 'barrier', upper: 'x' } } } } },
    { theirs: 1 },
  ])("passes over a memory that is not the page's, and keeps it: %j", (remembered) => {
    openAfresh(OPENING_SCENARIO, { remembered, unread: [1], dividends: 'theirs' });
    expect(useDocument.getState()).toMatchObject({ memory: {}, unread: {} });
    expect(wholeSnapshot().view).toMatchObject({ remembered, unread: [1], dividends: 'theirs' });
  });

  it('has more than an export, which holds only what is priced', () => {
    setMarket('fx');
    expect(Object.keys(wholeSnapshot().view)).toContain('remembered');
    expect(Object.keys(snapshot().view)).not.toContain('remembered');
  });
});

it('unread text goes when its own field changes or leaves the page, and not before', () => {
  for (const path of ['model.spot', 'option.upper', 'model.rate.decay', 'ticket.strike']) setUnread(path, 'x');
  setField('model.rate.initial', 0.05);
  expect(Object.keys(useDocument.getState().unread)).toHaveLength(4);
  slideSpot(61);
  setOptionKind('american');
  setField('model.rate', 0.05);
  expect(useDocument.getState().unread).toEqual({ 'ticket.strike': 'x' });
  pickCell(70, 1);
  expect(useDocument.getState().unread).toEqual({});
});

it("a preset leaves the user's pin, drops the line about its own, and offers that", () => {
  togglePin();
  openPreset(preset('The model risk'));
  expect(useInputs.getState().pinned.model.spot).toBe(60);
  expect(presetOf(useInputs.getState())).toBeUndefined();
  useNotices.getState().notices.at(-1).action.run();
  expect(presetOf(useInputs.getState())).toBe(preset('The model risk'));
});

describe('a typed spot', () => {
  const offer = () => leftBehind(useDocument.getState())?.from;

  it.each([
    ['the opening page', () => {}],
    [
      'a rebate, a curve and cash',
      () => {
        setField('option', {
          kind: 'barrier',
          right: 'put',
          knock: 'out',
          upper: { kind: 'formula', text: '90 + 5*t' },
          lower: 40,
          rebate: 2,
        });
        setField('model.dividends', [
          { time: 0.3, amount: 1 },
          { time: 0.6, share: 0.02 },
        ]);
        typeTicket({ strike: 63.3, maturity: 0.7 });
      },
    ],
    ['lognormal dynamics', () => setDynamics('lognormal')],
    ['mean reversion', () => setMarket('mean-reverting')],
  ])('carries every price with it in one step: %s', (_, prepare) => {
    prepare();
    const [before, spot] = [ticketPrice(), written().model.spot];
    typeSpot(2300);
    typeSpot(230);
    expect(offer()).toBe(spot);
    const steps = undoSteps();
    carryWithSpot();
    // Every model here is homogeneous in prices.
    expect(ticketPrice() / before).toBeCloseTo(230 / spot, 6);
    expect([undoSteps(), offer()]).toEqual([steps + 1, undefined]);
  });

  it("leaves a digital's price as it is, since its payment and its rebate are no prices", () => {
    setField('option', { ...written().option, payoff: 'digital', rebate: 0.3 });
    const before = ticketPrice();
    typeSpot(230);
    carryWithSpot();
    expect(ticketPrice()).toBeCloseTo(before, 7);
  });

  it('carries the remembered contracts too', () => {
    setOptionKind('european');
    typeSpot(120);
    carryWithSpot();
    setOptionKind('barrier');
    expect(written()).toMatchObject({ option: { upper: 180 }, strikes: { from: 100, to: 160 } });
  });

  it('offers nothing for a small move or a drag', () => {
    typeSpot(65);
    expect(offer()).toBeUndefined();
    openAfresh();
    slideSpot(110);
    expect([offer(), useDocument.getState().scale]).toEqual([undefined, 60]);
  });

  it('carries only what has not been set since, through a change of contract and of dynamics', () => {
    typeSpot(120);
    setOptionKind('american');
    setOptionKind('barrier');
    setSides('double');
    setDynamics('lognormal');
    typeTicket({ strike: 125 });
    const { option, model } = written();
    carryWithSpot();
    expect(written()).toMatchObject({ model, option: { upper: 180, lower: option.lower }, strikes: { from: 100 } });
    expect(ticket().strike).toBe(125);
  });
});
