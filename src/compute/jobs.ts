// What a pricing worker can be asked. The page imports only the types from here.
import { type AnyGreek, type Cell, type PriceOptions, type Scenario, type Surface, price } from '../engine';
import {
  ALL_GREEKS,
  ScenarioError,
  shortNumber,
  contractOf,
  expandAxis,
  hasBarrier,
  hasStrike,
  isExercisable,
  spotOf,
} from '../engine/inputs';
import {
  type Quoting,
  type SpotGreek,
  europeanOf,
  exerciseRegion,
  faultsOf,
  hitProbability,
  impliedVolatilities,
  localVolatilities,
  type SimulationPart,
  priceFromParts,
  priceWithoutSmile,
  simulatePart,
  smileAt,
  spotsAround,
  wallsAndFlux,
} from '../engine/inspect';
import { onProgress } from './protocol';
import { type QuantitySurface, isInProfile, joined } from './quantity-surface';

export type { QuantitySurface };

export type Quantity = 'price' | AnyGreek | 'hit' | 'premium' | Quoting | 'implied' | 'local';

type Tables = Pick<QuantitySurface, 'value' | 'valueError'>;

const MOST_NAMED = 4;

const later = (): Promise<typeof import('./later-jobs')> => import('./later-jobs');

const zip = (a: number[][], b: number[][], combine: (x: number, y: number) => number): number[][] =>
  a.map((row, i) => row.map((x, k) => combine(x, b[i][k])));

function hitTables(scenario: Scenario, { strikes, maturities }: Surface, { spot }: PriceOptions): Tables {
  const hit = hasBarrier(contractOf(scenario.option))
    ? hitProbability({ ...scenario, maturities }, { spot })
    : undefined;
  return {
    value: maturities.map((_, i) => strikes.map(() => (hit ? hit.upper[i] + hit.lower[i] : 0))),
    valueError: maturities.map((_, i) => strikes.map(() => hit?.error[i] ?? 0)),
  };
}

function premiumTables(scenario: Scenario, surface: Surface, options: PriceOptions): Tables {
  const { option } = scenario;
  const contract = contractOf(option);
  // Any barrier stays, so that the difference is what the exercise alone is worth.
  const held = { ...option, kind: hasBarrier(contract) ? 'barrier' : 'european' };
  Reflect.deleteProperty(held, 'exercise');
  const european = isExercisable(contract) ? price({ ...scenario, option: held, method: 'auto' }, options) : surface;
  return {
    value: zip(surface.price, european.price, (own, plain) => Math.max(0, own - plain)),
    valueError: zip(surface.error, european.error, (own, plain) => own + plain),
  };
}

function volatilityTables(scenario: Scenario, surface: Surface, quoting: Quoting, options: PriceOptions): Tables {
  const { value, error } = impliedVolatilities(scenario, surface, quoting, options);
  return { value, valueError: error };
}

function surfaceAt(scenario: Scenario, quantity: Quantity, options: PriceOptions): QuantitySurface {
  const start = performance.now();
  const greek = ALL_GREEKS.find((each) => each === quantity);
  const surface = price(scenario, { greeks: greek && [greek], ...options });
  let tables: Tables = { value: surface.price, valueError: surface.error };
  if (greek) tables = { value: surface[greek] ?? [], valueError: surface.greekError?.[greek] ?? [] };
  if (quantity === 'hit') tables = hitTables(scenario, surface, options);
  if (quantity === 'premium') tables = premiumTables(scenario, surface, { ...options, onProgress: undefined });
  if (quantity === 'black' || quantity === 'bachelier') tables = volatilityTables(scenario, surface, quantity, options);
  if (quantity === 'implied') {
    const calls = europeanOf(scenario);
    tables = volatilityTables(calls, price(calls, { ...options, greeks: undefined }), 'black', options);
  }
  if (quantity === 'local') {
    const value = localVolatilities(scenario, surface.strikes, surface.maturities);
    tables = { value, valueError: value.map((row) => row.map(() => 0)) };
  }
  return { ...surface, ...tables, milliseconds: performance.now() - start };
}

/** One option at each of some spots, from one backward solve a maturity. The quantity must be one that a profile has. */
async function acrossSpots(scenario: Scenario, quantity: Quantity, spots: number[]): Promise<QuantitySurface[]> {
  const [{ priceAcrossSpots }, start] = [await later(), performance.now()];
  const greek = quantity === 'price' ? undefined : (quantity as SpotGreek);
  const columns = priceAcrossSpots(scenario, spots, { greek, onProgress });
  const milliseconds = (performance.now() - start) / spots.length;
  return columns.map((column, k) => ({
    ...column,
    strikes: [spots[k]],
    value: greek ? column[greek]! : column.price,
    valueError: greek ? column.greekError![greek]! : column.error,
    milliseconds,
  }));
}

/** Whether a touch's columns can share their solves. A profile has no other Greeks, and does not reach the fine target. */
function sharesSolves({ method, numerics }: Scenario, quantity: Quantity, { greeks }: PriceOptions): boolean {
  const isOnElements = (method === 'auto' || method === 'fem') && numerics?.accuracy !== 'fine';
  return (isOnElements || method === 'fd') && isInProfile(quantity) && !greeks;
}

async function columnsOf(scenario: Scenario, quantity: Quantity, options: PriceOptions): Promise<QuantitySurface[]> {
  const [spots, all] = [expandAxis(scenario.strikes), expandAxis(scenario.maturities)];
  const columnAt = (spot: number, onShare?: PriceOptions['onProgress']): QuantitySurface =>
    surfaceAt({ ...scenario, strikes: [spot] }, quantity, { ...options, spot, onProgress: onShare });
  if (spots.length === 1 || !sharesSolves(scenario, quantity, options))
    return spots.map((spot, k) => columnAt(spot, (share) => onProgress((k + share) / spots.length)));
  const maturities = options.rows?.map((row) => all[row]) ?? all;
  const columns = await acrossSpots({ ...scenario, maturities }, quantity, spots);
  // The ticket reads the column of today's spot, and must show what `price` gives.
  return columns.map((column, k) => (spots[k] === spotOf(scenario.model) ? columnAt(spots[k]) : column));
}

/** A note that is true of only some of a touch's spots says which. */
function whereItHolds(note: string, columns: QuantitySurface[]): string {
  const spots = columns.filter(({ notes }) => notes.includes(note)).map(({ strikes }) => shortNumber(strikes[0]));
  if (spots.length === columns.length) return note;
  const where =
    spots.length > MOST_NAMED ? `${spots.length} of the ${columns.length} spots` : `S = ${spots.join(', ')}`;
  return `at ${where}, ${note}`;
}

/** A touch has no strike, so on the page its `strikes` are spots. */
async function surfaceOf(scenario: Scenario, quantity: Quantity, options: PriceOptions = {}): Promise<QuantitySurface> {
  if (hasStrike(contractOf(scenario.option).payoff) || options.spot !== undefined)
    return surfaceAt(scenario, quantity, { ...options, onProgress });
  const columns = await columnsOf(scenario, quantity, options).catch((error: unknown) => {
    // A spot that is refused is the grid's fault, and not that of the model's own.
    throw error instanceof ScenarioError && error.field.endsWith('spot')
      ? new ScenarioError('strikes', error.problem)
      : error;
  });
  const sideBySide = joined(columns, (pick) =>
    columns[0].maturities.map((_, i) => columns.map((column) => pick(column)?.[i][0] ?? NaN)),
  );
  const notes = sideBySide.notes.map((note) => whereItHolds(note, columns));
  return { ...sideBySide, strikes: expandAxis(scenario.strikes), notes };
}

/** The median time of as many runs as fit in the budget. The first ones warm the compiler up. */
function timed(scenario: Scenario, budget: number): Surface & { milliseconds: number } {
  const times: number[] = [];
  const end = performance.now() + budget;
  let surface: Surface;
  do {
    const start = performance.now();
    let runs = 0;
    // Browsers round their clocks, so quick runs are timed several at once.
    do {
      surface = price(scenario);
      runs++;
    } while (performance.now() - start < budget / 20);
    times.push((performance.now() - start) / runs);
  } while (performance.now() < end);
  return { ...surface, milliseconds: times.sort((a, b) => a - b)[(times.length - 1) >> 1] };
}

export const JOBS = {
  surface: surfaceOf,
  simulatePart: (scenario: Scenario, part: number, parts: number) => {
    const start = performance.now();
    return { blocks: simulatePart(scenario, part, parts, onProgress), milliseconds: performance.now() - start };
  },
  priceFromParts: (scenario: Scenario, parts: SimulationPart[]) => priceFromParts(scenario, parts),
  timed,
  hitProbability,
  exerciseRegion: (scenario: Scenario, cell: Cell) => exerciseRegion(scenario, cell, { onProgress }),
  wallsAndFlux,
  explain: async (scenario: Scenario, cell: Cell, strikes: number[]) =>
    (await later()).explain(scenario, cell, strikes),
  spreading: async (scenario: Scenario, cell: Cell) => (await later()).spreadingOf(scenario, cell),
  acrossSpots,
  smileAt,
  priceWithoutSmile: (scenario: Scenario, cell: Cell) => priceWithoutSmile(scenario, cell, { onProgress }),
  spotsAround,
  faultsOf,
};
export type Jobs = typeof JOBS;
