// Seeded random scenarios over every market, contract and kind of curve, for property tests and the long sweep.
import type { CurveSpec, Model, Option, Scenario } from '../engine';
import { curveFromQuotes } from '../quotes';

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  }

  /** Uniform on [low, high), from a Weyl sequence passed through MurmurHash3's finaliser. */
  uniform(low = 0, high = 1): number {
    let bits = (this.state = (this.state + 0x9e3779b9) >>> 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }

  logUniform(low: number, high: number): number {
    return low * (high / low) ** this.uniform();
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.uniform(0, items.length))];
  }
}

export interface ScenarioOptions {
  market?: Model['kind'];
  option?: Option['kind'];
  /** Flat, exponential and seasonal curves only. */
  smooth?: boolean;
  /** Also tiny and huge volatilities, spots next to a barrier, and maturities from an hour to thirty years. */
  wild?: boolean;
  /** Curves as markets give them: rates bootstrapped from quotes, and volatilities and yields in steps. */
  quoted?: boolean;
  /** For every market but Hull-White. */
  lognormal?: boolean;
}

/** A curve whose values stay among those that `draw` gives. */
function randomCurve(
  random: Random,
  draw: () => number,
  horizon: number,
  kinds: readonly string[],
  first = draw(),
): CurveSpec {
  const kind = random.pick(kinds);
  if (kind === 'flat') return first;
  if (kind === 'exponential')
    return { kind, initial: first, decay: random.logUniform(0.2, 4) / horizon, final: draw() };
  if (kind === 'formula') {
    const other = draw();
    const cycles = random.uniform(0.3, 2) / horizon;
    return { kind, text: `${(first + other) / 2} + (${(first - other) / 2})*cos(2*pi*${cycles}*t)` };
  }
  const times = [
    0,
    ...Array.from({ length: random.pick([1, 2, 4]) }, () => random.uniform(0.02, 1.1) * horizon).sort((a, b) => a - b),
  ];
  return {
    kind: 'points',
    interpolation: kind === 'step' ? 'step' : 'linear',
    times,
    values: times.map((_, i) => (i ? draw() : first)),
  };
}

const RATE_TENORS = [1 / 12, 2 / 12, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];
const LISTED_EXPIRIES = [1 / 52, 2 / 52, 1 / 12, 2 / 12, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5];

/** Forwards bootstrapped from par yields near the given level, with the noise of rounding to a basis point. */
export function quotedRate(random: Random, level: number, range: number): CurveSpec {
  const [slope, decay] = [random.uniform(-range, range), random.logUniform(0.2, 2)];
  const quote = (t: number): number => level + slope * Math.exp(-decay * t) + random.uniform(-range, range) / 40;
  const values = RATE_TENORS.map((t) => Math.round(1e4 * quote(t)) / 1e4);
  return curveFromQuotes({ times: RATE_TENORS, values }, { quotes: 'par' });
}

/** A level for each listed expiry. One in ten is half as high again, as it is around an announcement. */
export function steppedVolatility(random: Random, level: number): CurveSpec {
  const values = LISTED_EXPIRIES.map(() => level * random.uniform(0.8, 1.2) * (random.chance(0.1) ? 1.5 : 1));
  return { kind: 'points', interpolation: 'step', times: LISTED_EXPIRIES, values };
}

/** Each year's dividends, paid in one season. */
function dividendSeasons(random: Random, horizon: number): CurveSpec {
  const [start, length, yearly] = [random.uniform(0, 0.7), random.uniform(0.05, 0.3), random.uniform(0.01, 0.06)];
  const years = Array.from({ length: Math.ceil(Math.min(horizon, 5)) }, (_, year) => year);
  const times = years.flatMap((year) => [year + start, year + start + length]);
  return {
    kind: 'points',
    interpolation: 'step',
    times: [...times, years.length + start],
    values: [...times.map((_, i) => (i % 2 ? yearly / length : 0)), 0],
  };
}

interface RandomMarket {
  model: Model;
  /** The price that lies so many standard deviations from the spot, or from its forward. */
  priceAt(deviations: number): number;
}

function randomMarket(
  random: Random,
  horizon: number,
  { market, smooth, wild, quoted, lognormal }: ScenarioOptions,
): RandomMarket {
  const kinds = ['flat', 'exponential', 'exponential', 'formula', ...(smooth ? [] : ['linear', 'step'])];
  const curve = (low: number, high: number): CurveSpec =>
    randomCurve(random, () => random.uniform(low, high), horizon, kinds);
  const volatility = (level: number, range: number): CurveSpec =>
    quoted ? steppedVolatility(random, level) : curve((1 - range) * level, (1 + range) * level);
  const kind = market ?? random.pick(['equity', 'equity', 'fx', 'mean-reverting', 'hull-white'] as const);
  if (kind === 'hull-white') {
    const [level, sigma] = [random.uniform(-0.01, 0.06), random.logUniform(0.003, 0.02)];
    const bondMaturity = horizon + random.logUniform(0.3, 10);
    const speed = random.pick([0, random.logUniform(0.01, 1)]);
    const rate = quoted
      ? quotedRate(random, level, 0.003)
      : random.chance(0.5)
        ? level
        : randomCurve(random, () => level + random.uniform(-0.003, 0.003), bondMaturity, kinds);
    const spread = Math.max(
      sigma * Math.sqrt(horizon) * Math.min(bondMaturity - horizon / 2, 1 / speed),
      0.004 * bondMaturity,
    );
    return {
      model: { kind, rate, speed, volatility: volatility(sigma, 0.3), bondMaturity },
      priceAt: (deviations) => 100 * Math.exp(-level * bondMaturity + deviations * spread),
    };
  }
  const spot = kind === 'fx' ? random.logUniform(0.5, 150) : random.logUniform(1, 6000);
  const sigma = spot * (wild ? random.logUniform(0.003, 1.2) : random.uniform(0.1, 0.5));
  const rate = quoted ? quotedRate(random, random.uniform(-0.005, 0.05), 0.02) : curve(-0.03, 0.1);
  const shared = {
    spot,
    rate,
    volatility: volatility(lognormal ? Math.min(sigma / spot, 4 / Math.sqrt(horizon)) : sigma, 0.4),
    ...(lognormal && { dynamics: 'lognormal' as const }),
  };
  /** Far out, a lognormal price is kept to sizes that someone might trade. */
  const moved = (by: number): number => (lognormal ? spot * Math.exp(2 * Math.tanh(by / spot / 2)) : spot + by);
  if (kind === 'mean-reverting') {
    const speed = random.logUniform(0.1, wild ? 20 : 5);
    const spread = sigma * Math.sqrt(Math.min(horizon, 1 / speed));
    return {
      model: {
        kind,
        ...shared,
        speed: curve(0.7 * speed, 1.3 * speed),
        level: curve(moved(-1.5 * spread), moved(1.5 * spread)),
      },
      priceAt: (deviations) => moved(deviations * spread),
    };
  }
  const absorbAtZero = random.chance(0.7);
  const spread = sigma * Math.sqrt(horizon);
  const quotedYield = (): CurveSpec =>
    kind === 'fx'
      ? quotedRate(random, random.uniform(-0.005, 0.05), 0.02)
      : random.pick([0, random.uniform(0, 0.06), dividendSeasons(random, horizon)]);
  return {
    model: { kind, ...shared, yield: quoted ? quotedYield() : curve(-0.02, 0.08), absorbAtZero },
    priceAt: (deviations) =>
      absorbAtZero && !lognormal && deviations < 0
        ? spot * Math.exp((deviations * spread) / spot)
        : moved(deviations * spread),
  };
}

export function randomScenario(seed: number, options: ScenarioOptions = {}): Scenario {
  const random = new Random(seed);
  const horizon = options.wild ? random.logUniform(1 / 8760, 30) : random.logUniform(1 / 52, 3);
  const { model, priceAt } = randomMarket(random, horizon, options);
  const right = random.pick(['call', 'put'] as const);
  const kind = options.option ?? random.pick(['european', 'american', 'barrier', 'barrier', 'barrier'] as const);
  let option: Option = { kind: kind === 'american' ? kind : 'european', right };
  if (kind === 'barrier') {
    const kinds = ['flat', 'flat', 'exponential', 'formula', ...(options.smooth ? [] : ['linear'])];
    const wall = (side: number): CurveSpec => {
      const first = priceAt(side * (options.wild ? random.logUniform(1e-5, 3) : random.uniform(0.3, 2.5)));
      return randomCurve(random, () => priceAt(side * random.uniform(0.3, 2.5)), horizon, kinds, first);
    };
    const sides = random.pick(['upper', 'lower', 'both']);
    option = {
      kind,
      right,
      knock: random.pick(['out', 'in'] as const),
      ...(sides !== 'lower' && { upper: wall(1) }),
      ...(sides !== 'upper' && { lower: wall(-1) }),
      rebate: random.pick([0, random.uniform() * (priceAt(0.5) - priceAt(0))]),
    };
  }
  return {
    version: 1,
    model,
    option,
    strikes: [priceAt(random.uniform(-2, -0.3)), priceAt(random.uniform(-0.3, 0.3)), priceAt(random.uniform(0.3, 2))],
    maturities: [horizon * random.uniform(0.1, 0.9), horizon],
    method: 'auto',
  };
}

/** One in four is wild, one in five has quoted curves, and one in three is lognormal. */
export const sweepScenario = (seed: number, option?: Option['kind']): Scenario =>
  randomScenario(seed, { option, wild: seed % 4 === 3, quoted: seed % 5 === 4, lognormal: seed % 3 === 2 });
