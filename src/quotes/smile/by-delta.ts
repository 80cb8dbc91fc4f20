// An FX table by delta to its fit.
import { DELTAS } from '../../engine/inputs';
import { pipOf } from '../bootstrap/pip';
import { forwardAndDiscount } from '../bootstrap/volatility';
import { groupedBy } from '../chain/option';
import { BUTTERFLIES } from '../choices';
import { ImportQuestion, OtherSpot } from '../errors';
import { LeftOutList } from '../reading';
import type { Row } from '../tables/rows';
import { yieldFor } from './curves';
import { type DeltaMarket, type Wings, expiryByDelta, neutralStrike, wingName } from './delta';
import { type Choices, type Reader, type TenorRow, liveRows, readerOf, tenorsOf } from './delta-rows';
import type { DeltaTable } from './delta-table';
import { fitQuotes } from './fit-quotes';
import { Omissions, placeOf } from './labels';
import type { Fit, Market, QuotedExpiry, Report, SmileReading } from './types';

function withForwards(market: Market, rows: TenorRow[], read: Reader, notes: string[]): Market {
  const pip = pipOf(market.spot);
  const forwards = rows.flatMap((row) => {
    const [outright, points] = [read(row, 'forward'), read(row, 'points')];
    const forward = outright ?? (points === undefined ? undefined : market.spot + points * pip);
    return forward === undefined
      ? []
      : { maturity: row.maturity, forward, leeway: 0, isOutright: outright !== undefined };
  });
  if (forwards.length === 0) return market;
  const [{ forward, maturity, isOutright }] = forwards;
  if (isOutright && forward > 0 && Math.abs(Math.log(forward / market.spot)) > 0.1 + 0.5 * maturity)
    throw new OtherSpot(`has a spot of ${market.spot}, but the file's first forward is ${forward}`, forward, true);
  notes.push(
    `The ${market.kind === 'fx' ? 'foreign rate' : 'yield'} is from the file's ${isOutright ? 'forwards' : `forward points, each of ${pip}`}.`,
  );
  return { ...market, yield: yieldFor(market, forwards) };
}

function wingsOf(row: Row, middle: number, delta: number, read: Reader, isMarket: boolean): Wings {
  const [reversal, butterfly] = [read(row, 'rr', delta), read(row, 'bf', delta)];
  if (reversal === undefined || butterfly === undefined)
    return { delta, call: read(row, 'call', delta), put: read(row, 'put', delta) };
  const level = middle + butterfly;
  return { delta, call: level + reversal / 2, put: level - reversal / 2, strangle: isMarket ? level : undefined };
}

/** The wings that have no quote, and why. */
function missingFrom({ quotes }: QuotedExpiry, wings: Wings[]): { name: string; why: string }[] {
  return wings.flatMap((pair) =>
    (['put', 'call'] as const).flatMap((right) => {
      const [name, volatility] = [wingName(pair.delta, right), pair[right]];
      if (quotes.some((quote) => quote.name === name)) return [];
      if (volatility === undefined) return { name, why: 'a number for it is missing' };
      return { name, why: volatility > 0 ? 'no strike of its own has that delta' : 'its volatility is not above zero' };
    }),
  );
}

export function fitByDelta(own: Market, table: DeltaTable, choices: Choices): [Fit, Report, SmileReading] {
  const { delta: convention, butterfly } = choices;
  const hasButterflies = table.parts.some((part) => part?.kind === 'bf');
  if (choices.quotes !== 'lognormal-vol')
    throw new ImportQuestion('quotes', "a table by delta holds Black's volatilities", ['lognormal-vol']);
  if (!convention)
    throw new ImportQuestion('delta', 'the table is by delta, and markets differ in what they mean by that', DELTAS);
  if (hasButterflies && !butterfly)
    throw new ImportQuestion(
      'butterfly',
      "a butterfly may be the smile's own strangle, or the market strangle that brokers quote",
      BUTTERFLIES,
    );
  const tenors = tenorsOf(table, choices);
  const [report, omissions] = [{ leftOut: new LeftOutList(), notes: tenors.notes }, new Omissions(choices.omit)];
  const rows = liveRows(table, tenors.rows, omissions, report);
  const [read, unit] = readerOf(table, choices, report.notes);
  const market = withForwards(own, rows, read, report.notes);
  const deltas = [...groupedBy(table.parts, (part) => part?.delta).keys()].filter((delta) => delta !== undefined);

  const expiries = rows.flatMap((row): QuotedExpiry | [] => {
    const { label, maturity, line } = row;
    const terms: DeltaMarket = { maturity, convention, spot: market.spot, ...forwardAndDiscount(market, maturity) };
    const [neutral, atForward] = [read(row, 'atm'), read(row, 'atmf')];
    const volatility = neutral ?? atForward ?? 0;
    if (!(volatility > 0)) {
      report.leftOut.add(() => ({
        where: `the expiry ${label} on line ${line}`,
        why: 'it has no volatility at the money',
      }));
      return [];
    }
    const omitted = new Set<string>();
    const isOmitted = (name: string): boolean =>
      omissions.has(report, row, { name, strike: NaN }) && Boolean(omitted.add(name));
    const wings = deltas.map((delta): Wings => {
      const pair = wingsOf(row, volatility, delta, read, butterfly === 'market');
      const [call, put] = (['call', 'put'] as const).map((right) =>
        isOmitted(wingName(delta, right)) ? undefined : pair[right],
      );
      // A strangle needs both its legs.
      return { delta, call, put, strangle: call && put && pair.strangle };
    });
    const strike = neutral ? neutralStrike(terms, volatility) : terms.forward;
    const expiry = expiryByDelta(label, terms, isOmitted('ATM') ? undefined : { strike, volatility }, wings);
    for (const { name, why } of missingFrom(expiry, wings).filter((each) => !omitted.has(each.name)))
      report.leftOut.add(() => ({ where: placeOf(row, { name, strike, line }), why }));
    return expiry;
  });
  const hasStraddles = table.parts.some((part) => part?.kind === 'atm');
  report.notes.push(
    `At the money is ${hasStraddles ? 'the delta-neutral straddle' : 'the forward'}, and every tenor has the ${convention} delta.`,
    ...omissions.unused(),
  );
  const fit = fitQuotes(market, expiries, report, { onProgress: choices.onProgress });
  return [
    fit,
    report,
    { source: hasButterflies ? 'butterflies' : 'deltas', date: tenors.date, dates: [], columns: [], ...unit },
  ];
}
