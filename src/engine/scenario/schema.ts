// The shape of a version 1 scenario. What depends on several fields at once is checked in pricing/build-problem.ts.
import * as v from 'valibot';
import { DATE, TENOR } from './calendar';
import { LIMITS, SETTING_RANGES, SMILE_RANGES } from './limits';

const VERSION = 1;
/** The one column of a touch that lists no strikes. Any other option must list them. */
const NO_STRIKE = 0;
export const METHOD_NAMES = [
  'auto',
  'volterra',
  'fredholm',
  'no-flux',
  'fd',
  'fd-forward',
  'fem',
  'monte-carlo',
] as const;
export const DELTAS = ['spot', 'forward', 'spot-adjusted', 'forward-adjusted'] as const;
export const ACCURACIES = ['draft', 'standard', 'fine'] as const;

function between(low: number, high: number, unit = ''): v.GenericSchema<number> {
  const message = (issue: v.BaseIssue<unknown>): string =>
    `must be a number from ${low} to ${high}${unit}, not ${issue.received}`;
  return v.pipe(v.number(message), v.minValue(low, message), v.maxValue(high, message));
}

function whole(low: number, high: number): v.GenericSchema<number> {
  const message = (issue: v.BaseIssue<unknown>): string =>
    `must be a whole number from ${low} to the limit of ${high}, not ${issue.received}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(low, message), v.maxValue(high, message));
}

const realMessage = (issue: v.BaseIssue<unknown>): string =>
  `must be a number no larger in size than ${LIMITS.magnitude.toExponential()}, not ${issue.received}`;
const real = v.pipe(
  v.number(realMessage),
  v.minValue(-LIMITS.magnitude, realMessage),
  v.maxValue(LIMITS.magnitude, realMessage),
);
const positive = v.pipe(
  real,
  v.gtValue(0, (issue) => `must be above zero, not ${issue.received}`),
);
const notNegative = v.pipe(
  real,
  v.minValue(0, (issue) => `must be zero or more, not ${issue.received}`),
);

function oneOf<const Options extends readonly string[]>(
  options: Options,
): v.PicklistSchema<Options, v.ErrorMessage<v.PicklistIssue>> {
  return v.picklist(options, (issue) => `must be one of ${options.join(', ')}, not ${issue.received}`);
}

function record<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, v.ErrorMessage<v.StrictObjectIssue>> {
  const fields = Object.keys(entries).join(', ');
  return v.strictObject(entries, (issue) => {
    if (issue.expected === 'never') return `is not a known field; the fields here are ${fields}`;
    return issue.expected === 'Object' ? `must be an object with ${fields}, not ${issue.received}` : 'is missing';
  });
}

function kindMessage(what: string): (issue: v.VariantIssue) => string {
  return (issue) =>
    issue.expected === 'Object'
      ? `must be ${what}, not ${issue.received}`
      : `must be one of ${issue.expected.replace(/[()"]/g, '').replaceAll(' |', ',')}, not ${issue.received}`;
}

function list<Entry>(
  entry: v.GenericSchema<Entry>,
  limit: number,
  what = 'numbers',
  least = 1,
): v.GenericSchema<Entry[]> {
  return v.pipe(
    v.array(entry, (issue) => `must be a list of ${what}, not ${issue.received}`),
    v.minLength(least, 'must have at least one entry'),
    v.maxLength(limit, (issue) => `has ${issue.received} entries; the limit is ${limit}`),
  );
}

/** Picks a branch by the input's type, so that a mistake is reported against the branch that was meant. */
function either<First extends v.GenericSchema, Second extends v.GenericSchema>(
  isFirst: (input: unknown) => boolean,
  first: First,
  second: Second,
): v.GenericSchema<v.InferInput<First | Second>, v.InferOutput<First | Second>> {
  // Only the JSON Schema generator asks with no input; a missing field is caught before it gets here.
  return v.lazy((input) => (input === undefined ? v.union([first, second]) : isFirst(input) ? first : second));
}

const text = (limit: number): v.GenericSchema<string> =>
  v.pipe(
    v.string((issue) => `must be text, not ${issue.received}`),
    v.maxLength(limit, (issue) => `has ${issue.received} characters; the limit is ${limit}`),
  );

function written(form: RegExp, what: string): v.GenericSchema<string> {
  const message = (issue: v.BaseIssue<unknown>): string =>
    `must be ${what} written YYYY-MM-DD or YYYY-MM-DDTHH:MM, not ${issue.received}`;
  return v.pipe(v.string(message), v.regex(form, message));
}

const dateOrTenor = written(new RegExp(`${DATE.source}|${TENOR.source}`), 'years, a tenor such as "6M", or a date');

/** Years, a tenor or a date. It is typed as the years that `inYears` makes of it; `Dated` gives the type as it is stored. */
const time = (years: v.GenericSchema<number>): v.GenericSchema<number> =>
  either((input) => typeof input === 'string', dateOrTenor, years) as v.GenericSchema<number>;

export const exponential = record({
  kind: v.literal('exponential'),
  initial: real,
  decay: real,
  final: v.optional(real),
});

export const points = record({
  kind: v.literal('points'),
  times: list(time(real), LIMITS.knots),
  values: list(real, LIMITS.knots),
  interpolation: oneOf(['linear', 'step']),
});

export const formula = record({
  kind: v.literal('formula'),
  text: text(LIMITS.formulaLength),
});

export const curve = either(
  (input) => typeof input === 'number',
  real,
  v.variant(
    'kind',
    [exponential, points, formula],
    kindMessage('a number, or an exponential, points or formula curve'),
  ),
);

function axis(entry: v.GenericSchema<number>): v.GenericSchema<number[] | { from: number; to: number; count: number }> {
  const range = record({ from: entry, to: entry, count: whole(1, LIMITS.axisLength) });
  return either(Array.isArray, list(entry, LIMITS.axisLength), range);
}

const shareMessage = (issue: v.BaseIssue<unknown>): string =>
  `must be a decimal from 0 up to but not including 1 (0.03 is 3%), not ${issue.received}`;

export const dividend = record({
  time: time(positive),
  amount: v.optional(notNegative),
  share: v.optional(v.pipe(v.number(shareMessage), v.minValue(0, shareMessage), v.ltValue(1, shareMessage))),
});

const has = (input: unknown, key: string): boolean => typeof input === 'object' && input !== null && key in input;

export const dates = either(
  (input) => has(input, 'every'),
  record({ every: positive }),
  record({ times: list(time(notNegative), LIMITS.listedDates, 'times', 0) }),
);

const window = v.strictTuple([time(notNegative), time(notNegative)], 'must be a pair of times, [from, to]');

export const monitoring = either(
  (input) => has(input, 'windows'),
  record({ windows: list(window, LIMITS.windows, '[from, to] pairs', 0) }),
  dates,
);

export const slice = record({
  time: time(positive),
  prices: list(positive, LIMITS.slicePrices),
  factors: list(between(...SMILE_RANGES.factor), LIMITS.slicePrices),
});

const fitted = record({
  maturity: positive,
  forward: v.optional(positive),
  error: notNegative,
  strikes: list(positive, LIMITS.slicePrices),
  volatilities: list(positive, LIMITS.slicePrices),
  spreads: v.optional(list(notNegative, LIMITS.slicePrices)),
});

/** What a table was fitted to. It plays no part in a price. */
export const fit = record({
  expiries: list(fitted, LIMITS.slices, 'expiries'),
  count: whole(1, LIMITS.tableCells),
  spot: positive,
  checksums: record({ curves: notNegative, table: notNegative }),
  delta: v.optional(oneOf(DELTAS)),
  riskReversal: v.optional(real),
  butterfly: v.optional(real),
});

export const smile = v.variant(
  'kind',
  [
    record({ kind: v.literal('cev'), beta: between(...SMILE_RANGES.beta) }),
    record({ kind: v.literal('table'), slices: list(slice, LIMITS.slices, 'slices'), fit: v.optional(fit) }),
  ],
  kindMessage('an object with a kind'),
);

const dynamics = v.optional(oneOf(['normal', 'lognormal']));

const asset = {
  dynamics,
  spot: real,
  rate: curve,
  yield: curve,
  volatility: curve,
  smile: v.optional(smile),
  absorbAtZero: v.optional(
    v.boolean((issue) => `must be true or false, not ${issue.received}`),
    true,
  ),
};

const model = v.variant(
  'kind',
  [
    record({
      kind: v.literal('equity'),
      ...asset,
      dividends: v.optional(list(dividend, LIMITS.dividends, 'dividends', 0)),
    }),
    record({ kind: v.literal('fx'), ...asset }),
    record({
      kind: v.literal('mean-reverting'),
      dynamics,
      spot: real,
      rate: curve,
      speed: curve,
      level: curve,
      volatility: curve,
    }),
    record({
      kind: v.literal('hull-white'),
      rate: curve,
      speed: real,
      volatility: curve,
      bondMaturity: time(positive),
    }),
  ],
  kindMessage('an object with a kind'),
);

const right = oneOf(['call', 'put']);

const payoff = v.optional(oneOf(['vanilla', 'digital', 'asset']));
const barriers = { upper: v.optional(curve), lower: v.optional(curve), monitoring: v.optional(monitoring) };
const knock = oneOf(['out', 'in']);
const rebate = v.optional(notNegative);
/** An option with early exercise need not have a barrier. */
const mayKnock = { knock: v.optional(knock), ...barriers, rebate };

const option = v.variant(
  'kind',
  [
    record({ kind: v.literal('european'), right, payoff }),
    record({ kind: v.literal('american'), right, ...mayKnock }),
    record({
      kind: v.literal('barrier'),
      right,
      knock,
      ...barriers,
      rebate,
      payoff,
    }),
    record({ kind: v.literal('bermudan'), right, exercise: dates, ...mayKnock }),
    record({
      kind: v.literal('touch'),
      ...barriers,
      pays: oneOf(['at-hit', 'at-expiry', 'if-untouched']),
      // Declared, so that typed programs can still read `right` from any option.
      right: v.optional(v.never('must be left out: a touch is neither a call nor a put')),
    }),
  ],
  kindMessage('an object with a kind'),
);

const maturity = time(between(0, LIMITS.maturity, ' years'));

const holding = { id: v.optional(text(LIMITS.legName)), quantity: real };
const cost = v.optional(real);

export const optionLeg = record({ ...holding, option, strike: v.optional(real), maturity, cost });

export const leg = either(
  (input) => has(input, 'asset'),
  v.variant(
    'asset',
    [
      record({ ...holding, asset: v.literal('underlying'), cost }),
      record({ ...holding, asset: v.literal('cash'), maturity, cost }),
    ],
    kindMessage('an object'),
  ),
  optionLeg,
);

/** Beside a position, `option` and `maturities` may be left out after all: see position.ts. */
export const scenario = record({
  $schema: v.optional(text(LIMITS.schemaAddress)),
  version: v.literal(VERSION, ({ input, received }) =>
    typeof input === 'number' && input > VERSION
      ? `is ${received}, from a newer Thetascope; this one reads version ${VERSION}`
      : `must be ${VERSION}, not ${received}`,
  ),
  today: v.optional(written(DATE, 'a date')),
  model,
  option,
  strikes: v.optional(axis(real), () => [NO_STRIKE]),
  maturities: axis(maturity),
  position: v.optional(list(leg, LIMITS.legs, 'legs')),
  method: v.optional(oneOf(METHOD_NAMES), 'auto'),
  fd: v.optional(record({ nodes: v.optional(whole(...SETTING_RANGES.fdNodes)), timeStep: v.optional(positive) })),
  monteCarlo: v.optional(
    record({ paths: v.optional(whole(...SETTING_RANGES.paths)), seed: v.optional(whole(...SETTING_RANGES.seed)) }),
  ),
  numerics: v.optional(
    record({
      accuracy: v.optional(oneOf(ACCURACIES)),
      unknowns: v.optional(whole(...SETTING_RANGES.unknowns)),
      regularisation: v.optional(between(...SETTING_RANGES.regularisation)),
    }),
  ),
  view: v.optional(v.unknown()),
});
