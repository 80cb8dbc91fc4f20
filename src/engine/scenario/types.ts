import type { InferOutput } from 'valibot';
import type * as schema from './schema';

/**
 * A scenario in years, with `method` and `absorbAtZero` filled in.
 *
 * @example
 * const { method }: CheckedScenario = validate<CheckedScenario>(scenario);
 */
export type Scenario = InferOutput<typeof schema.scenario>;

/**
 * Years from today, a tenor such as `6M`, or a date written YYYY-MM-DD or YYYY-MM-DDTHH:MM.
 *
 * @example
 * const times: Time[] = [0.25, '6M', '2027-12-17T16:00'];
 */
export type Time = number | string;

type Times<Years> = Years extends number
  ? Time
  : { [Key in keyof Years]: Key extends 'count' ? number : Times<Years[Key]> };

/** A part of a scenario, with dates allowed wherever it has times. */
export type Dated<Part> = Part extends object
  ? {
      [Key in keyof Part]: Key extends 'time' | 'times' | 'windows' | 'bondMaturity' | 'maturities'
        ? Times<Part[Key]>
        : Key extends 'position'
          ? DatedLeg[]
          : Dated<Part[Key]>;
    }
  : Part;

/** A checked scenario as it is stored, with its tenors and dates. */
export type DatedScenario = Dated<Scenario>;

export type ModelSpec = Scenario['model'];

/**
 * What is traded. Barriers and the rebate are in units of price. A knock-out's rebate is paid at the hit, and a
 * knock-in's at expiry.
 *
 * @example
 * const option: Option = { kind: 'barrier', right: 'put', knock: 'in', lower: 40, rebate: 1 };
 */
export type Option = Scenario['option'];
export type Right = NonNullable<Option['right']>;

/**
 * Strikes, or maturities in years: a list, or an even range with both ends.
 *
 * @example
 * const strikes: Axis = { from: 50, to: 80, count: 7 };
 */
export type Axis = Scenario['strikes'];

/**
 * How to solve. `auto` covers everything; `methodsCovering` says which others apply.
 *
 * @example
 * const method: MethodName = 'fredholm';
 */
export type MethodName = Scenario['method'];

/**
 * The error that `auto` and `volterra` aim under. For a barrier option it is 1e-5, 1e-8 or 1e-10 of the spot.
 *
 * @example
 * const accuracy: Accuracy = 'fine';
 */
export type Accuracy = (typeof schema.ACCURACIES)[number];

/**
 * A function of time in years, in the unit of its field: a constant, an exponential, points or a formula.
 *
 * @example
 * const rate: CurveSpec = { kind: 'points', times: [1, 2], values: [0.03, 0.04], interpolation: 'step' };
 */
export type CurveSpec = InferOutput<typeof schema.curve>;

/**
 * Makes the volatility of a lognormal equity or FX rate depend on the price: it becomes σ(t) λ(S, t). Under `cev`, λ is
 * (S / spot)^(β − 1). In a `table`, each slice gives λ at some prices, up to and at its time.
 *
 * @example
 * const smile: Smile = { kind: 'table', slices: [{ time: 1, prices: [50, 60, 70], factors: [1.3, 1, 0.9] }] };
 */
export type SmileSpec = InferOutput<typeof schema.smile>;

/**
 * A holding in a position: an option with its strike and maturity, the underlying, or cash that is paid at a maturity.
 * `quantity` is negative for a sale, and `cost` is the price that was paid for one unit.
 *
 * @example
 * const leg: Leg = { quantity: -2, option: { kind: 'american', right: 'put' }, strike: 100, maturity: 1, cost: 8.1 };
 */
export type Leg = InferOutput<typeof schema.leg>;

/**
 * A `Leg` in which any time may be a date.
 *
 * @example
 * const leg: DatedLeg = { quantity: 100, asset: 'cash', maturity: '2027-12-17' };
 */
export type DatedLeg = WithDates<Leg>;
type WithDates<Held> = { [Key in keyof Held]: Key extends 'maturity' ? Time : Dated<Held[Key]> };
export type OptionLeg = InferOutput<typeof schema.optionLeg>;
export type DatedOptionLeg = WithDates<OptionLeg>;
export type SliceSpec = InferOutput<typeof schema.slice>;
export type FitSpec = InferOutput<typeof schema.fit>;
export type ExponentialSpec = InferOutput<typeof schema.exponential>;
export type DividendSpec = InferOutput<typeof schema.dividend>;
export type Dates = InferOutput<typeof schema.dates>;
export type Monitoring = InferOutput<typeof schema.monitoring>;
export type PointsSpec = InferOutput<typeof schema.points>;

export type ModelSpecOf<Kind extends ModelSpec['kind']> = Extract<ModelSpec, { kind: Kind }>;
