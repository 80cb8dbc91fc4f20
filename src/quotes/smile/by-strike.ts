// A chain, or a table of volatilities by strike, to its fit.
import { parseShape } from '../../engine/inputs';
import { median } from '../../engine/numerics';
import { forwardAndDiscount } from '../bootstrap/volatility';
import type { Listing } from '../chain/listing';
import { around, impliedVolatility } from '../chain/option';
import type { SmileChoices } from '../choices';
import { LeftOutList } from '../reading';
import { asEuropean } from './american';
import { chosenQuotes } from './choose';
import { yieldFor } from './curves';
import { fitQuotes } from './fit-quotes';
import { checkSpot, forwardsOf } from './forwards';
import { Omissions, expiryLabel } from './labels';
import { type Series, seriesOf } from './series';
import type { Fit, Market, QuotedExpiry, Report, SmileReading } from './types';

/** The yield moves the premium for early exercise, and that moves the forwards, so each is found so many times. */
const FLAT_ROUNDS = 2;

const scratch = (): Report => ({ leftOut: new LeftOutList(), notes: [] });
const withForwards = (market: Market, all: Series[], report: Report): Market => ({
  ...market,
  yield: yieldFor(market, forwardsOf(all, market, report)),
});

function fitSeries(
  own: Market,
  all: Series[],
  isLognormal: boolean,
  report: Report,
  onProgress?: (share: number) => void,
): Fit {
  const market = withForwards(own, all, report);
  if (market.yield !== own.yield)
    report.notes.push(
      `${report.notes.pop()} The ${market.kind === 'fx' ? 'foreign rate' : 'yield'} is changed to give them.`,
    );
  const expiries = all.map(({ label, maturity, options, source }): QuotedExpiry => {
    const forward = forwardAndDiscount(market, maturity);
    return {
      label,
      maturity,
      ...forward,
      quotes: chosenQuotes(label, options, { tenor: maturity, isLognormal, ...forward }, source, report),
    };
  });
  return fitQuotes(market, expiries, report, { onProgress });
}

/** Under the model's own smile if it has one, and otherwise under each expiry's volatility at the money. */
function allAsEuropean(all: Series[], model: Market, onProgress: (share: number) => void): Series[] {
  return all.map((series, i) => {
    onProgress(i / all.length);
    const { maturity, options } = series;
    const market = { tenor: maturity, isLognormal: true, ...forwardAndDiscount(model, maturity) };
    const near = around(
      options.filter(({ price }) => price),
      market.forward,
      2,
    );
    const volatility = median(near.flatMap((option) => impliedVolatility(market, option, option.price) ?? []));
    if (!volatility) return series;
    return {
      ...series,
      options: asEuropean(options, model.smile ? model : { ...model, volatility }, { maturity, volatility, ...market }),
    };
  });
}

/** The premium is taken off under flat volatilities, and then once more under the smile that this gives. */
function fitAmerican(
  market: Market,
  all: Series[],
  isLognormal: boolean,
  report: Report,
  onProgress?: (share: number) => void,
): Fit {
  const stage =
    (from: number, to: number) =>
    (share: number): void =>
      onProgress?.(from + share * (to - from));
  let european = all;
  for (let round = 0; round < FLAT_ROUNDS; round++)
    european = allAsEuropean(all, withForwards(market, european, scratch()), stage(0.1 * round, 0.1 * (round + 1)));
  const { model } = fitSeries(market, european, isLognormal, scratch(), stage(0.2, 0.4));
  report.notes.push('The prices are American. The premium for early exercise is taken off, under the fitted smile.');
  return fitSeries(market, allAsEuropean(all, model, stage(0.4, 0.8)), isLognormal, report, stage(0.8, 1));
}

export function fitByStrike(market: Market, listing: Listing, choices: SmileChoices): [Fit, Report, SmileReading] {
  const { expiries, passed, levels, leftOut, notes, unit, unitInCells, date, dates, column, columns } = listing;
  const [report, omissions] = [{ leftOut, notes }, new Omissions(choices.omit)];
  for (const { label, tenor, flaw } of passed)
    leftOut.add(() => ({ where: `the expiry ${expiryLabel(label, tenor)}`, why: flaw! }));
  const all = seriesOf(expiries, omissions, report);
  const spot = checkSpot(all, forwardsOf(all, market, scratch()), levels, market);
  if (spot) notes.push(`The quotes put the spot near ${spot}, where the scenario has ${market.spot}.`);
  const hasPrices = all.some(({ source }) => source !== 'volatilities');
  const hasVolatilities = all.some(({ source }) => source === 'volatilities');
  if (hasVolatilities) notes.push(...listing.unitNotes);
  if (hasPrices && listing.hasVolatilities)
    notes.push(
      `The bids and asks are fitted, and not the file's volatilities${hasVolatilities ? ', where an expiry has both' : ''}.`,
    );
  const { today } = parseShape(choices.scenario);
  if (date && today && !today.startsWith(date))
    notes.push(`The quotes are of ${date}, and today is ${today}. Each keeps the time that it had to run.`);
  if (hasPrices && !choices.exercise)
    notes.push('The prices are taken to be European. Options on single stocks and funds are mostly American.');
  const usesParity = all.some(({ options }) => options.some(({ price }) => price));
  const fit = (choices.exercise === 'american' && usesParity ? fitAmerican : fitSeries)(
    market,
    all,
    choices.quotes !== 'normal-vol',
    report,
    choices.onProgress,
  );
  notes.push(...omissions.unused());
  const scale = hasVolatilities && { unit, unitInCells };
  return [fit, report, { source: hasPrices ? 'prices' : 'volatilities', spot, date, dates, column, columns, ...scale }];
}
