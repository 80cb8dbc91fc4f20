// The types that programs write scenarios in. Inside the engine, a scenario has its defaults filled in: see types.ts.
import type * as checked from './types';

/**
 * Lets a field be left out, yet keeps `undefined` out of its type when it is read, which a plain `?` would not.
 * Released programs read these fields unchecked, and must still compile. An index signature has just this effect.
 */
type MayOmit<Whole, Field extends string> =
  Whole extends Record<Field, infer Value> ? Whole | (Omit<Whole, Field> & Record<`${Field}${string}`, Value>) : Whole;

type Written<Whole extends { model: unknown }> = MayOmit<
  Omit<Whole, 'model'> & { model: MayOmit<Whole['model'], 'absorbAtZero'> },
  'method'
>;

type Optional<Whole, Field extends PropertyKey> = Whole extends unknown
  ? Omit<Whole, Field> & Partial<Pick<Whole, Field & keyof Whole>>
  : never;

/**
 * How the underlying moves. `rate`, `yield` and `speed` are decimals a year. `volatility` is in units of price per root
 * year; a decimal under `lognormal` dynamics; and the short rate's under Hull-White.
 *
 * @example
 * const model: Model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.2 };
 */
export type Model = MayOmit<checked.ModelSpec, 'absorbAtZero'>;

/**
 * A model, an option, a grid of strikes and maturities, and a method. Times are in years from today, and rates are
 * continuously compounded decimals. `method` and `absorbAtZero` may be left out; `validate` fills them in.
 *
 * @example
 * const scenario: Scenario = {
 *   version: 1,
 *   model: { kind: 'equity', spot: 60, rate: 0.02, yield: 0.01, volatility: 45 },
 *   option: { kind: 'barrier', right: 'call', knock: 'out', upper: 90 },
 *   strikes: [50, 60],
 *   maturities: [0.5, 1],
 * };
 */
export type Scenario = Written<checked.Scenario>;

/**
 * A `Scenario` in which any time may be a tenor, or a date that counts from `today` in years of 365 days. Every function
 * that takes a scenario takes one of these, and `inYears` turns it into a `Scenario`.
 *
 * @example
 * const dated: DatedScenario = { ...scenario, today: '2026-12-21', maturities: ['2027-06-18', '1Y', 2] };
 */
export type DatedScenario = Written<checked.DatedScenario>;

/**
 * Whatever a scenario file may hold. Beyond a `DatedScenario`, that is a touch with no strikes, and a position alone.
 *
 * @example
 * const book: ScenarioInput = { version: 1, model: scenario.model, position: [{ quantity: 2, asset: 'underlying' }] };
 */
export type ScenarioInput = Optional<
  Omit<checked.DatedScenario, 'model'> & { model: Optional<checked.DatedScenario['model'], 'absorbAtZero'> },
  'method' | 'option' | 'strikes' | 'maturities'
>;
