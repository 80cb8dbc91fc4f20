// An option chain gives one volatility an expiry: the one at the scenario's forward, which is what the bootstrap takes.
import { LIMITS, shortNumber, parseShape } from '../../engine/inputs';
import { forwardAndDiscount } from '../bootstrap/volatility';
import type { ImportChoices } from '../choices';
import { type Candidate, collect } from '../collect';
import { readInDateOrder } from '../dates';
import { ImportQuestion, TooManyTenors, quoted } from '../errors';
import { LeftOutList, type Reading } from '../reading';
import type { Table } from '../tables/rows';
import { type DateStyle, isoDate } from '../text/date';
import { type Scale, scaleOf } from '../units/unit';
import { unitIn } from '../units/wording';
import { Smile, impliedVolatility } from './at-the-money';
import { contractsOf } from './contracts';
import { type Selection, UNNAMED_EXPIRY, select } from './expiries';
import { type FoundChain, findChain } from './find-chain';

interface Expiry extends Pick<Candidate, 'tenor' | 'label' | 'line'> {
  /** Unset unless the tenor is one that can be priced. */
  smile?: Smile;
}

/** A normal volatility below this share of the forward is more likely a lognormal one. */
const LEAST_NORMAL_SHARE = 0.005;

function expiriesOf(chain: FoundChain, selection: Selection, choices: ImportChoices, leftOut: LeftOutList): Expiry[] {
  const { model } = parseShape(choices.scenario);
  const isLognormal = choices.quotes === 'lognormal-vol';
  const expiries = new Map<number, Expiry>();
  let listed = 0;
  for (const contract of contractsOf(chain, chain.titleExpiry, leftOut)) {
    if (!selection.includes(contract)) continue;
    const [tenor, line, label] = [selection.tenorOf(contract), contract.line, contract.expiry || UNNAMED_EXPIRY];
    if (tenor === undefined) {
      if (line > listed) leftOut.add(() => ({ where: `line ${line}`, why: 'no expiry can be read for it' }));
      listed = line;
      continue;
    }
    if (!expiries.has(tenor)) {
      if (expiries.size === LIMITS.knots) throw new TooManyTenors(LIMITS.knots + 1);
      const isLive = tenor > 0 && tenor <= LIMITS.maturity && !('bondMaturity' in model && tenor >= model.bondMaturity);
      const smile = isLive ? new Smile({ tenor, isLognormal, ...forwardAndDiscount(model, tenor) }) : undefined;
      expiries.set(tenor, { tenor, label, line, smile });
    }
    expiries.get(tenor)!.smile?.add(contract);
  }
  return [...expiries.values()];
}

function scaleFor({ headings, titles }: FoundChain, smiles: Smile[], choices: ImportChoices, notes: string[]): Scale {
  if (!headings.hasVolatilities) return { unit: 'decimal', unitInCells: true, asDecimal: ({ value }) => value };
  const names = headings.sides.flatMap(({ columns }) => columns.map((index) => headings.cells[index]));
  // Only quotes near the money show the unit: far from it, a decimal volatility can pass 3.
  const numbers = smiles.flatMap((smile) => smile.quotes());
  const scale = scaleOf(choices, { numbers, declared: names.map(unitIn), titles }, notes);
  const isTiny = (smile: Smile): boolean =>
    smile.quotes().every((quote) => scale.asDecimal(quote) < LEAST_NORMAL_SHARE * smile.market.forward);
  if (choices.quotes === 'normal-vol' && !choices.unit && numbers.length > 0 && smiles.every(isTiny)) {
    throw new ImportQuestion('quotes', `${quoted(names[0])} is too small for a normal volatility`, ['lognormal-vol']);
  }
  return scale;
}

function whyNone({ tenor, smile }: Expiry): string {
  if (!smile) return tenor > 0 ? 'it is beyond the last maturity that the model allows' : 'it is not in the future';
  const [strike, forward] = [smile.nearestStrike(), shortNumber(smile.market.forward)];
  return strike === undefined
    ? 'none of its contracts has a quote'
    : `it has no usable quote near the scenario's forward of ${forward}, and its nearest strike is ${strike}; check the spot`;
}

function describe(used: ReturnType<Smile['atForward']>[], { headings }: FoundChain): string[] {
  const rights = new Set(used.flat().map(({ right }) => right));
  const [only] = rights;
  const how =
    rights.size > 1
      ? 'Calls and puts are averaged, where both are quoted.'
      : only
        ? `Only ${only}s are used: no ${only === 'call' ? 'puts' : 'calls'} are quoted there.`
        : 'The file does not tell calls from puts, so all are used alike.';
  const unbracketed = used.filter((sides) => sides.some(({ isBracketed }) => !isBracketed)).length;
  return [
    "The file is an option chain. Each expiry's volatility is interpolated between the two strikes around the scenario's forward; other strikes are not used.",
    how,
    ...(unbracketed > 0
      ? [`For ${unbracketed} of the expiries the strikes stop short of the forward, and the nearest stands in.`]
      : []),
    ...(headings.hasVolatilities
      ? []
      : ['The file has no volatilities, so they are implied from its prices, as of European options.']),
  ];
}

function readWithStyle(chain: FoundChain, choices: ImportChoices, style: DateStyle): Reading {
  const [leftOut, notes] = [new LeftOutList(), [] as string[]];
  const selection = select(chain, choices, style);
  const expiries = expiriesOf(chain, selection, choices, leftOut);
  const { asDecimal, ...unit } = scaleFor(
    chain,
    expiries.flatMap(({ smile }) => smile ?? []),
    choices,
    notes,
  );
  const used = expiries.map(
    ({ smile }) =>
      smile?.atForward((quote, strike, right) =>
        chain.headings.hasVolatilities
          ? asDecimal(quote)
          : right && impliedVolatility(smile.market, right, strike, quote.value),
      ) ?? [],
  );
  const candidates = expiries.map((expiry, i): Candidate => {
    const value = used[i].reduce((sum, { volatility }) => sum + volatility, 0) / used[i].length;
    return { ...expiry, cell: shortNumber(value), value, flaw: used[i].length > 0 ? undefined : whyNone(expiry) };
  });
  const collected = collect(candidates, choices, leftOut, notes);
  const { date, dates, underlying, underlyings } = selection;
  return {
    ...collected,
    ...unit,
    tenorUnit: choices.tenorUnit,
    dated: false,
    date: date === undefined ? undefined : isoDate(date),
    dates: dates.map(isoDate),
    column: underlying,
    columns: underlyings.length > 1 ? underlyings : [],
    leftOut: leftOut.entries(),
    notes: [...describe(used, chain), ...notes],
  };
}

function* writtenDates(chain: FoundChain): Generator<string> {
  yield* chain.titleDates;
  for (const { expiry, quoteDate } of contractsOf(chain, chain.titleExpiry)) yield* [expiry, quoteDate];
}

/** Undefined if the table is not an option chain. */
export function readChain({ rows, from1904 }: Table, choices: ImportChoices): Reading | undefined {
  const chain = findChain(rows, choices);
  return (
    chain &&
    readInDateOrder(writtenDates(chain), choices, (order) => readWithStyle(chain, choices, { order, from1904 }))
  );
}
