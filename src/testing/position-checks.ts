// A random trade's profile, risk by tenor and simulation, each against `price`: for the property tests and the sweep.
import { type Scenario, price, profile, riskByTenor } from '../index';
import { spotsAround } from '../engine/inspect';
import { aged } from './aged';
import { ordinaryTrade } from './ordinary-trades';
import { Random } from './random-scenario';
import { withGeneralTerms } from './random-smiles';

/** One number, its distance from an independent one, and what the two errors allow. */
export interface Comparison {
  what: string;
  gap: number;
  error: number;
  allowed: number;
}

export const misses = (comparisons: Comparison[]) => comparisons.filter(({ gap, allowed }) => !(gap <= allowed));

const compared = (what, value, error, expected, doubt): Comparison => ({
  what,
  gap: Math.abs(value - expected),
  error,
  allowed: error + doubt,
});

/** With one strike and one maturity. */
export function randomTrade(seed: number, kind?): Scenario {
  const trade = withGeneralTerms(ordinaryTrade, false)(seed, kind);
  return { ...trade, strikes: [trade.strikes[seed % 3]], maturities: [trade.maturities[1]] };
}

/** A few times, with the dates on which something happens among them. A bond can be aged only to today. */
function timesOf(random: Random, { model, option, maturities: [maturity] }) {
  if (model.kind === 'hull-white') return [0];
  const schedules = [option.monitoring, option.exercise].filter(Boolean);
  const dates = [
    ...(model.dividends ?? []).map(({ time }) => time),
    ...schedules.flatMap(({ every, times, windows }) => times ?? windows?.flat() ?? [2 * every]),
  ].filter((time) => time < maturity);
  const others = [0, random.uniform(0, 0.9), random.uniform(0.9, 0.99), 1].map((share) => share * maturity);
  return dates.length > 0 ? [...others, random.pick(dates)] : others;
}

export function profileAgainstPrice(scenario: Scenario, seed: number): Comparison[] {
  const random = new Random(seed);
  const around = spotsAround(scenario, { strike: scenario.strikes[0], maturity: scenario.maturities[0] }, 21);
  const [spots, times] = [[0, 1, 2].map(() => random.pick(around)), timesOf(random, scenario)];
  const own = profile(scenario, { spots, times });
  return times.flatMap((time, n) =>
    spots.flatMap((spot, i) => {
      const other = price(time > 0 ? aged(scenario, time) : scenario, { spot, greeks: ['delta', 'gamma', 'theta'] });
      const where = `at ${spot}, ${time}`;
      return [
        compared(
          `value ${where}`,
          own.value[n][i],
          own.error[n][i],
          other.price[0][0],
          other.error[0][0] + 1e-12 * spot,
        ),
        ...['delta', 'gamma', 'theta'].map((greek) =>
          compared(
            `${greek} ${where}`,
            own[greek][n][i],
            own.greekError[greek][n][i],
            other[greek][0][0],
            other.greekError[greek][0][0] + 1e-12,
          ),
        ),
      ];
    }),
  );
}

export function tenorsAgainstGreeks(scenario: Scenario): Comparison[] {
  const [maturity] = scenario.maturities;
  const risk = riskByTenor(scenario, { tenors: [0.2, 0.55, 0.8].map((share) => share * maturity) });
  const other = price(scenario, { greeks: ['vega', 'rho'] });
  const sum = (list) => list.reduce((total, each) => total + each);
  return ['vega', 'rho'].map((greek) =>
    compared(
      greek,
      sum(risk[greek]),
      sum(risk[`${greek}Error`]),
      other[greek][0][0],
      other.greekError[greek][0][0] + 1e-12,
    ),
  );
}

export function simulationAgainstPrice(scenario: Scenario, seed: number, paths: number, greeks = []): Comparison[] {
  const own = price({ ...scenario, method: 'monte-carlo', monteCarlo: { paths, seed } }, { greeks });
  const other = price(scenario, { greeks });
  const errorOf = (surface, name) => (name === 'price' ? surface.error : surface.greekError[name])[0][0];
  return ['price', ...greeks].map((name) =>
    compared(name, own[name][0][0], errorOf(own, name), other[name][0][0], errorOf(other, name)),
  );
}
