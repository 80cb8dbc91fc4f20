// Common positions, struck around today's spot and expiring with the ticket.
import type { DatedLeg, Model, Time } from '../engine';
import { dateAfter, decayIntegral, isLognormal, sampleCurve, spotOf } from '../engine/inputs';
import { roundStep } from '../engine/numerics';
import { type Inputs, useInputs } from './inputs';
import { setLegs } from './legs';

interface Terms {
  /** The strike so many round steps from the money. A step is about half a standard deviation. */
  at(steps: number): number;
  expiry: Time;
  halfway: Time;
  years: number;
}

export interface Template {
  name: string;
  line: string;
  legs(terms: Terms): DatedLeg[];
}

const COUPON = 0.08;

const european = (id: string, quantity: number, right: 'call' | 'put', strike: number, maturity: Time): DatedLeg => ({
  id,
  quantity,
  option: { kind: 'european', right },
  strike,
  maturity,
});

export const TEMPLATES: Template[] = [
  {
    name: 'Call spread',
    line: 'Buy a call, and sell one that is struck higher.',
    legs: ({ at, expiry }) => [
      european('Bought', 1, 'call', at(0), expiry),
      european('Sold', -1, 'call', at(2), expiry),
    ],
  },
  {
    name: 'Collar',
    line: 'Hold the underlying, and pay for a put by selling a call.',
    legs: ({ at, expiry }) => [
      { quantity: 1, asset: 'underlying' },
      european('Floor', 1, 'put', at(-1), expiry),
      european('Cap', -1, 'call', at(2), expiry),
    ],
  },
  {
    name: 'Calendar spread',
    line: 'Sell a call, and buy one that expires later.',
    legs: ({ at, expiry, halfway }) => [
      european('Near', -1, 'call', at(0), halfway),
      european('Far', 1, 'call', at(0), expiry),
    ],
  },
  {
    name: 'Barrier reverse convertible',
    line: `A note that pays ${100 * COUPON}% a year at expiry, and a down-and-in put that its holder has sold.`,
    legs: ({ at, expiry, years }) => [
      {
        id: 'Note and coupon',
        quantity: Number((Math.abs(at(0)) * (1 + COUPON * years)).toPrecision(5)),
        asset: 'cash',
        maturity: expiry,
      },
      {
        id: 'Sold',
        quantity: -1,
        option: { kind: 'barrier', right: 'put', knock: 'in', lower: at(-2) },
        strike: at(0),
        maturity: expiry,
      },
    ],
  },
];

/** Of the price at a time, roughly. */
function deviationOf(model: Model, years: number): number {
  const [spot, [volatility]] = [spotOf(model), sampleCurve(model.volatility, [years / 2])];
  const speed = 'speed' in model ? sampleCurve(model.speed, [years / 2])[0] : 0;
  const ofState = volatility * Math.sqrt(decayIntegral(2 * speed, years));
  if (model.kind === 'hull-white') return ofState * spot * decayIntegral(speed, model.bondMaturity - years);
  return isLognormal(model) ? ofState * spot : ofState;
}

function termsOf({ scenario: { model, today }, ticket, expiry }: Inputs): Terms {
  const [spot, years] = [spotOf(model), ticket.maturity];
  const size = Math.abs(spot) || 1;
  const step = roundStep(Math.min(0.6 * deviationOf(model, years) || Infinity, size / 5));
  const money = Math.round(spot / (step / 5)) * (step / 5);
  const halfway = typeof expiry === 'string' ? dateAfter(today!, years / 2) : Number((years / 2).toPrecision(6));
  return { at: (steps) => Number((money + steps * step).toPrecision(10)), expiry, halfway, years };
}

/** In place of the legs that there are. */
export const applyTemplate = ({ legs }: Template): void => setLegs(legs(termsOf(useInputs.getState())));
