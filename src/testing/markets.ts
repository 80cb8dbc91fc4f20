// Markets and option chains for the tests of fitting. Prices come from closed forms, never from the engine.
import { price } from '../engine';
import { schroderCall } from './cev-formula';
import { blackScholes } from './lognormal-formulas';

export const marketWith = (model = {}) => ({
  version: 1,
  today: '2027-02-16',
  model: { kind: 'equity', dynamics: 'lognormal', spot: 250, rate: 0.04, yield: 0.01, volatility: 0.3, ...model },
  option: { kind: 'european', right: 'call' },
  strikes: [250],
  maturities: [1],
});

/** The market that the quotes are made in. A fit starts from `marketWith()`, which has another yield. */
export const TRUTH = marketWith({ yield: 0.025, volatility: 0.22, smile: { kind: 'cev', beta: -1 } });

export const EXPIRIES = [
  { date: '2027-03-19', days: 31, short: '19 MAR 27' },
  { date: '2027-06-18', days: 122, short: '18 JUN 27' },
  { date: '2028-02-16', days: 365, short: '16 FEB 28' },
].map((expiry) => ({ ...expiry, maturity: expiry.days / 365 }));

export const strikesAt = ({ maturity }, count = 11) =>
  Array.from({ length: count }, (_, i) =>
    Math.round(250 * Math.exp(0.22 * Math.sqrt(maturity) * ((3.5 * i) / (count - 1) - 2))),
  );

export function truePrice(right, strike, maturity) {
  const call = schroderCall(TRUTH.model, strike, maturity);
  return right === 'call' ? call : call - 250 * Math.exp(-0.025 * maturity) + strike * Math.exp(-0.04 * maturity);
}

export function blackVolatility(model, right, strike, maturity, target) {
  let [low, high] = [0.001, 5];
  for (let step = 0; step < 50; step++) {
    const volatility = (low + high) / 2;
    if (blackScholes({ ...model, volatility }, right, strike, maturity) > target) high = volatility;
    else low = volatility;
  }
  return low;
}

export const trueVolatility = (strike, maturity) =>
  blackVolatility(TRUTH.model, 'call', strike, maturity, truePrice('call', strike, maturity));

/** A row for each expiry and strike, under a row of headings. */
export const tableOf = (headings, row, expiries = EXPIRIES, count = 11) =>
  [headings, ...expiries.flatMap((expiry) => strikesAt(expiry, count).map((strike) => row(expiry, strike)))]
    .flat()
    .join('\n');

export function bidAndAsk(right, strike, maturity, spread = 0.04) {
  const middle = truePrice(right, strike, maturity);
  return [middle - spread / 2, middle + spread / 2].map((side) => side.toFixed(3));
}

export const CHAIN = tableOf('Expiry,Bid,Ask,Strike,Bid,Ask', ({ date, maturity }, strike) =>
  [date, bidAndAsk('call', strike, maturity), strike, bidAndAsk('put', strike, maturity)].join(),
);

export const priceIn = (scenario, option, strike, maturity, more = {}) =>
  price({ ...scenario, option, strikes: [strike], maturities: [maturity], ...more }).price[0][0];

/** Of the option that is out of the money, in a scenario with flat rates and no dividends. */
export function impliedIn(scenario, strike, maturity, model = scenario.model) {
  const right = strike > model.spot ? 'call' : 'put';
  return blackVolatility(
    model,
    right,
    strike,
    maturity,
    priceIn(scenario, { kind: 'european', right }, strike, maturity),
  );
}
