// Seeded term sheets: a random scenario with dividends, schedules, steps, digitals, touches or Bermudan exercise added.
import type { CurveSpec, Option, Scenario } from '../engine';
import { type Dates, type DividendSpec, type Monitoring, buildCurve } from '../engine/inputs';
import { Random, type ScenarioOptions, randomScenario, sweepScenario } from './random-scenario';

const SECOND = 1 / (365 * 86_400);

/** Increasing times. Some fall on a maturity or on one another's dates, and some a second after. */
function randomTimes(random: Random, count: number, known: number[]): number[] {
  const horizon = Math.max(...known);
  const times = Array.from({ length: count }, () => {
    const time = random.chance(0.2)
      ? random.pick(known) + random.pick([0, 0, SECOND])
      : random.uniform(0.01, 1.1) * horizon;
    if (time <= horizon) known.push(time);
    return time;
  });
  return [...new Set(times)].sort((a, b) => a - b);
}

function randomDates(random: Random, known: number[]): Dates {
  if (random.chance(0.5)) return { every: Math.max(...known) / random.pick([1, 2, 4, 6.5, 12, 30]) };
  return { times: [...(random.chance(0.1) ? [0] : []), ...randomTimes(random, random.pick([1, 3, 6]), known)] };
}

function randomMonitoring(random: Random, known: number[]): Monitoring {
  if (random.chance(0.55)) return randomDates(random, known);
  const ends = [...(random.chance(0.3) ? [0] : []), ...randomTimes(random, random.pick([2, 2, 4]), known)];
  return { windows: ends.flatMap((from, i): [number, number][] => (i % 2 ? [] : [[from, ends[i + 1] ?? 2 * from]])) };
}

/** Levels that the barrier has at other times. Its other barrier stays on its own side of the spot, so they never cross. */
function stepped(random: Random, level: CurveSpec, spot: number, known: number[]): CurveSpec {
  const times = randomTimes(random, random.pick([2, 3]), known);
  const first = buildCurve(level, 1).value(0);
  return {
    kind: 'points',
    interpolation: 'step',
    times,
    values: times.map(() => spot + (first - spot) * random.uniform(0.2, 1)),
  };
}

function randomDividends(random: Random, spot: number, known: number[], wild?: boolean): DividendSpec[] {
  return randomTimes(random, random.pick([1, 2, 4]), known).map((time) => {
    const size = wild && random.chance(0.3) ? random.logUniform(0.05, 1.2) : random.logUniform(0.001, 0.05);
    return random.pick([
      { time, amount: size * spot },
      { time, amount: size * spot },
      { time, share: size / 2 },
      { time, amount: (size * spot) / 2, share: size / 4 },
    ]);
  });
}

export function randomTermSheet(seed: number, options: ScenarioOptions = {}): Scenario {
  const random = new Random(~seed);
  const kind =
    options.option ??
    random.pick(['european', 'american', 'bermudan', 'barrier', 'barrier', 'barrier', 'touch'] as const);
  const plain = kind === 'touch' ? 'barrier' : kind === 'bermudan' ? 'european' : kind;
  const hasDividends = options.market
    ? options.market === 'equity' && random.chance(0.7)
    : kind === 'american' || random.chance(0.4);
  const scenario = randomScenario(seed, { ...options, option: plain, ...(hasDividends && { market: 'equity' }) });
  const known = [...(scenario.maturities as number[])];
  let { model, option } = scenario;
  if (hasDividends && model.kind === 'equity')
    model = { ...model, dividends: randomDividends(random, model.spot, known, options.wild) };
  const payoff: 'digital' | 'vanilla' = random.chance(0.3) ? 'digital' : 'vanilla';
  if (option.kind === 'european') {
    option =
      kind === 'bermudan' ? { kind, right: option.right, exercise: randomDates(random, known) } : { ...option, payoff };
  } else if (option.kind === 'barrier') {
    const steps = 'spot' in model && random.chance(0.25) ? model.spot : undefined;
    const wall = (level?: CurveSpec): CurveSpec | undefined =>
      level === undefined || steps === undefined ? level : stepped(random, level, steps, known);
    const watching = {
      upper: wall(option.upper),
      lower: wall(option.lower),
      monitoring: random.chance(0.7) ? randomMonitoring(random, known) : undefined,
    };
    option =
      kind === 'touch'
        ? { kind, ...watching, pays: random.pick(['at-hit', 'at-expiry', 'if-untouched'] as const) }
        : { ...option, ...watching, payoff, ...(payoff === 'digital' && { rebate: random.pick([0, 0.3]) }) };
  }
  return { ...scenario, model, option };
}

/** A plain scenario for an even seed, and a term sheet for an odd one. A quarter are wild. */
export function sweptScenario(seed: number, option?: Option['kind']): Scenario {
  const half = seed >> 1;
  if (seed % 2 === 0 && option !== 'touch' && option !== 'bermudan') return sweepScenario(half, option);
  return randomTermSheet(seed, { option, wild: half % 4 === 3, quoted: half % 5 === 4, lognormal: half % 3 > 0 });
}

/** The sweep's extremes: odd curves, barriers and dates throughout, and three in four are wild too. */
export function extremeScenario(seed: number, option?: Option['kind']): Scenario {
  const random = new Random(seed ^ 0x5bd1e995);
  const options = { option, wild: random.chance(0.75), quoted: random.chance(0.2), lognormal: random.chance(0.5) };
  const isPlain = option !== 'touch' && option !== 'bermudan' && random.chance(0.4);
  const scenario = (isPlain ? randomScenario : randomTermSheet)(seed, options);
  const drawn = scenario.option;
  const paysAsset = 'payoff' in drawn && drawn.payoff === 'digital' && random.chance(0.5);
  return paysAsset ? { ...scenario, option: { ...drawn, payoff: 'asset' as const } } : scenario;
}
