/**
 * Past one of these a scenario or file is refused at once. The maturity is in years; the rest are counts, unless they
 * say otherwise.
 *
 * @example
 * const longest = Math.min(150, LIMITS.maturity);
 */
export const LIMITS = {
  maturity: 100,
  axisLength: 201,
  knots: 500,
  /** Watch or exercise dates up to the last maturity; and in a list, which may run on past it. */
  dates: 10_000,
  listedDates: 40_000,
  windows: 500,
  dividends: 500,
  /** In a table of local volatility; and the prices in each. */
  slices: 200,
  slicePrices: 200,
  /** In a position; and the characters in a leg's `id`. */
  legs: 1000,
  legName: 200,
  /** Spots or times in a profile, and tenors in `riskByTenor`. */
  profileAxis: 1001,
  tenors: 200,
  formulaLength: 500,
  /** Characters in `$schema`. */
  schemaAddress: 2000,
  /** Polynomial pieces needed to follow a formula to rounding: about one a cycle. */
  formulaPieces: 2000,
  bytes: 2 ** 20,
  /** For a scenario with a table of local volatility. The largest table, indented and to every digit, takes 3 MB. */
  bytesWithTable: 5 * 2 ** 20,
  curveFileBytes: 50 * 2 ** 20,
  /** No real table of 50 MB has more; a file of bare separators would otherwise fill the memory. */
  tableRows: 2_500_000,
  tableColumns: 20_000,
  tableCells: 12_000_000,
  fdNodes: 20_001,
  fdSteps: 1_000_000,
  paths: 100_000_000,
  /** The size of any price, rate or volatility. It keeps their products far from overflow. */
  magnitude: 1e15,
  /** The logarithm of any discount or growth factor. */
  logGrowth: 100,
  /** The integral of the speed of mean reversion: the solvers' work grows in step with it. */
  reversion: 10_000,
  /** The standard deviation of a bond's log price at expiry. */
  bondDeviation: 5,
  /** The standard deviation of a lognormal price's logarithm at expiry. */
  logDeviation: 7,
} as const;

export const SETTING_RANGES = {
  fdNodes: [5, LIMITS.fdNodes],
  paths: [100, LIMITS.paths],
  seed: [0, 2 ** 32 - 1],
  unknowns: [2, 48],
  regularisation: [0, 1],
} as const;

export const SMILE_RANGES = { beta: [-5, 1], factor: [0.01, 100] } as const;

export const SIZE_LIMIT = 'the limit of 1 MB (5 MB with a table of local volatility)';

/** The most bytes that a scenario with this JSON may have. */
export const sizeLimitFor = (json: string): number =>
  json.includes('"slices"') ? LIMITS.bytesWithTable : LIMITS.bytes;
