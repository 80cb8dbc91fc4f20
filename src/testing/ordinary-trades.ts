// Seeded trades of the kinds that desks hold, on curves as markets give them. The sweep allows them no fault.
import type { Model, Option, Scenario } from '../engine';
import type { DividendSpec, Monitoring } from '../engine/inputs';
import { Random, quotedRate, steppedVolatility } from './random-scenario';

const DAY = 1 / 365;
const PAYOFFS = ['vanilla', 'vanilla', 'vanilla', 'digital', 'asset'] as const;

interface Market {
  model: Model;
  horizon: number;
  /** The kinds of option that trade on it. A kind that is listed twice is twice as likely. */
  kinds: readonly Option['kind'][];
  /** The price that lies so many standard deviations from the spot, or from a bond's forward. */
  priceAt(deviations: number): number;
  /** How many deviations from the spot a barrier may lie. */
  barriers: [number, number];
}

const rateNear = (random: Random): ReturnType<typeof quotedRate> =>
  quotedRate(random, random.uniform(-0.005, 0.055), 0.015);

function regularDividends(random: Random, spot: number, horizon: number): DividendSpec[] {
  const gap = random.pick([0.25, 0.25, 0.5, 1]);
  const [first, amount] = [random.uniform(DAY, gap), spot * gap * random.uniform(0.005, 0.05)];
  return Array.from({ length: Math.ceil(horizon / gap) }, (_, n) => ({ time: first + n * gap, amount }));
}

function listedStock(random: Random): Market {
  const horizon = random.logUniform(7 * DAY, 3);
  const [spot, sigma] = [random.logUniform(5, 900), random.uniform(0.15, 0.65)];
  const isLognormal = random.chance(0.85);
  return {
    model: {
      kind: 'equity',
      spot,
      rate: rateNear(random),
      yield: random.pick([0, 0, random.uniform(0, 0.01)]),
      dynamics: isLognormal ? 'lognormal' : 'normal',
      volatility: steppedVolatility(random, isLognormal ? sigma : sigma * spot),
      absorbAtZero: true,
      dividends: regularDividends(random, spot, horizon),
    },
    horizon,
    kinds: ['american', 'american', 'european', 'barrier', 'barrier', 'bermudan', 'touch'],
    priceAt: (deviations) => spot * Math.exp(deviations * sigma * Math.sqrt(horizon)),
    barriers: [0.3, 2],
  };
}

function currencyPair(random: Random): Market {
  const horizon = random.logUniform(DAY, 2);
  const [spot, sigma] = [random.pick([0.66, 0.85, 1.08, 1.27, 7.2, 18.5, 150]), random.uniform(0.04, 0.16)];
  const volatility = steppedVolatility(random, sigma);
  const [rate, foreign] = [rateNear(random), rateNear(random)];
  return {
    model: { kind: 'fx', spot, rate, yield: foreign, dynamics: 'lognormal', volatility, absorbAtZero: true },
    horizon,
    kinds: ['barrier', 'barrier', 'barrier', 'touch', 'touch', 'european', 'american'],
    priceAt: (deviations) => spot * Math.exp(deviations * sigma * Math.sqrt(horizon)),
    barriers: [0.01, 1.5],
  };
}

function longBond(random: Random): Market {
  const [horizon, life] = [random.logUniform(0.5, 10), random.uniform(5, 20)];
  const [level, sigma, speed] = [random.uniform(0, 0.055), random.uniform(0.004, 0.012), random.uniform(0.01, 0.15)];
  const deviation = (sigma * Math.sqrt(horizon) * (1 - Math.exp(-speed * life))) / speed;
  const [rate, volatility] = [quotedRate(random, level, 0.01), steppedVolatility(random, sigma)];
  return {
    model: { kind: 'hull-white', rate, speed, volatility, bondMaturity: horizon + life },
    horizon,
    kinds: ['european', 'american', 'bermudan', 'bermudan'],
    priceAt: (deviations) => 100 * Math.exp(-level * life + deviations * deviation),
    barriers: [1, 2.5],
  };
}

/** An index with a continuous yield, or a commodity that reverts to a level. */
function indexOrCommodity(random: Random): Market {
  const horizon = random.logUniform(30 * DAY, 5);
  const [spot, sigma] = [random.logUniform(3, 6000), random.uniform(0.12, 0.4)];
  const volatility = steppedVolatility(random, sigma);
  const shared = { spot, rate: rateNear(random), dynamics: 'lognormal' as const, volatility };
  return {
    model: random.chance(0.7)
      ? { kind: 'equity', ...shared, yield: random.uniform(0, 0.04), absorbAtZero: true }
      : { kind: 'mean-reverting', ...shared, speed: random.uniform(0.2, 2), level: spot * random.uniform(0.8, 1.25) },
    horizon,
    kinds: ['barrier', 'barrier', 'american', 'bermudan', 'european', 'touch'],
    priceAt: (deviations) => spot * Math.exp(deviations * sigma * Math.sqrt(horizon)),
    barriers: [0.3, 2],
  };
}

function monitoringOf(random: Random, horizon: number): Monitoring | undefined {
  if (random.chance(0.55)) return undefined;
  if (random.chance(0.7)) return { every: Math.min(horizon, random.pick([1 / 252, 1 / 52, 1 / 12])) };
  const middle = horizon * random.uniform(0.2, 0.8);
  return { windows: [random.chance(0.5) ? [0, middle] : [middle, horizon]] };
}

function optionOf(random: Random, { horizon, priceAt, barriers }: Market, kind: Option['kind']): Option {
  const [right, payoff] = [random.pick(['call', 'put'] as const), random.pick(PAYOFFS)];
  if (kind === 'european') return { kind, right, payoff };
  if (kind === 'american') return { kind, right };
  if (kind === 'bermudan') return { kind, right, exercise: { every: random.pick([1 / 12, 0.25, 0.5]) } };
  const sides = random.pick(['upper', 'lower', 'both']);
  const watching = {
    ...(sides !== 'lower' && { upper: priceAt(random.logUniform(...barriers)) }),
    ...(sides !== 'upper' && { lower: priceAt(-random.logUniform(...barriers)) }),
    monitoring: monitoringOf(random, horizon),
  };
  if (kind === 'touch')
    return { kind, ...watching, pays: random.pick(['at-hit', 'at-expiry', 'if-untouched'] as const) };
  const rebate = random.chance(0.25) ? (payoff === 'digital' ? 0.1 : 0.01 * priceAt(0)) : 0;
  return { kind, right, payoff, ...watching, knock: random.pick(['out', 'in'] as const), rebate };
}

/** Three strikes around the money, at two maturities. */
export function ordinaryTrade(seed: number, kind?: Option['kind']): Scenario {
  const random = new Random(seed);
  const market = random.pick([listedStock, listedStock, currencyPair, currencyPair, longBond, indexOrCommodity])(
    random,
  );
  const { model, horizon, kinds, priceAt } = market;
  return {
    version: 1,
    model,
    option: optionOf(random, market, kind ?? random.pick(kinds)),
    strikes: [random.uniform(-1.5, -0.3), random.uniform(-0.3, 0.3), random.uniform(0.3, 1.5)].map(priceAt),
    maturities: [horizon * random.uniform(0.2, 0.8), horizon],
    method: 'auto',
  };
}
