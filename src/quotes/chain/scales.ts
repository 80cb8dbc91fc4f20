// The units of a chain's strikes and prices, checked against the spot and against each other. A price changes with the
// strike at a rate that no model moves much, so that rate shows its unit.
import { shortNumber } from '../../engine/inputs';
import { median } from '../../engine/numerics';
import { fileError, quoted } from '../errors';
import { type ListedExpiry, type Option, around, byRight, groupedBy } from './option';
import { parityOf, paritySlope } from './parity';

const optionsOf = (expiries: readonly ListedExpiry[]): Option[] => expiries.flatMap(({ options }) => options);
const pricedOf = ({ options }: ListedExpiry): Option[] => options.filter(({ price }) => price !== undefined);
const isWithin = (factor: number, value: number, of: number): boolean =>
  Math.abs(Math.log(value / of)) < Math.log(factor);

/** Strikes that are shares of the spot or the forward, by their heading or their percent signs, become prices. */
export function fromMoneyness(expiries: readonly ListedExpiry[], heading: string, spot: number): string {
  const shares = optionsOf(expiries).map(({ strike }) => strike);
  const isLog = /\b(log|ln)/i.test(heading);
  const isOffset = isLog || shares.some((share) => share <= 0);
  const unit = shares.some((share) => Math.abs(share) > (isOffset ? 5 : 20)) ? 100 : 1;
  const isOfForward = /forward|fwd|\/ ?f/i.test(heading) || (isLog && !/spot|\/ ?s/i.test(heading));
  for (const { options, forward, market } of expiries) {
    const base = isOfForward ? (forward ?? market.forward) : spot;
    for (const option of options) {
      const share = option.strike / unit;
      option.strike = Number((base * (isLog ? Math.exp(share) : isOffset ? 1 + share : share)).toPrecision(12));
    }
  }
  const how = isLog ? 'logarithms of shares' : isOffset ? 'distances, as shares' : 'shares';
  return `The strikes are read as ${how} of ${isOfForward ? 'each forward' : `the spot, ${shortNumber(spot)}`}.`;
}

/** The median rise of a price from one strike to the next, for each unit of strike. */
const trendOf = (options: Option[]): number =>
  median(
    options
      .slice(1)
      .map(({ strike, price }, i) => (price! - options[i].price!) / (strike - options[i].strike))
      .filter(Number.isFinite),
  );

/** Calls get cheaper as the strike rises, and puts dearer, whatever the file calls them. */
export function tellRights(expiries: readonly ListedExpiry[], notes: Set<string>): void {
  for (const expiry of expiries) {
    const unknown = pricedOf(expiry).filter(({ right }) => !right);
    for (const [type, options] of groupedBy(unknown, (option) => option.type)) {
      const steps = options.slice(1).map(({ price }, i) => Math.sign(price! - options[i].price!));
      const trend = steps.reduce((sum, step) => sum + step, 0) / steps.length;
      if (!(Math.abs(trend) > 0.7)) continue;
      const right = trend < 0 ? 'call' : 'put';
      for (const option of options) option.right = right;
      notes.add(
        `${type ? `Options marked ${quoted(type)}` : 'The options'} are read as ${right}s, by how their prices go with the strike.`,
      );
    }
  }
}

/** About 1 if prices and strikes share a unit: exactly so by parity, and within a few times from one right alone. */
function steepnessOf(expiries: readonly ListedExpiry[]): { steepness: number; leeway: number } {
  const byParity = expiries.flatMap(({ options, market }) => (paritySlope(options) ?? NaN) / market.discount);
  if (byParity.some(Number.isFinite)) return { steepness: median(byParity.filter(Number.isFinite)), leeway: 1.3 };
  const alone = expiries.flatMap((expiry) =>
    byRight(pricedOf(expiry).filter(({ right }) => right)).map((options) => {
      return 2 * Math.abs(trendOf(around(options, expiry.market.forward)));
    }),
  );
  return { steepness: median(alone.filter(Number.isFinite)), leeway: 10 };
}

/** Some databases keep strikes in thousandths; and with nothing to show the decimal mark, 2.900 is read as 2.9. */
export function scaleStrikes(expiries: readonly ListedExpiry[], spot: number, notes: Set<string>): void {
  const options = optionsOf(expiries);
  const holdsSpot = (factor: number): boolean =>
    options.some(({ strike }) => strike <= factor * spot) && options.some(({ strike }) => strike >= factor * spot);
  const factor = [1, 1000, 0.001].find(holdsSpot) ?? 1;
  if (factor === 1) return;
  // Prices that suit the strikes as they stand show that it is the spot which is off.
  const { steepness } = steepnessOf(expiries);
  if (isWithin(10, steepness, 1)) return;
  for (const option of options) option.strike = Number((option.strike / factor).toPrecision(14));
  const [size, done] = factor > 1 ? ['1,000 times', 'divided'] : ['a thousandth of', 'multiplied'];
  notes.add(`The strikes are about ${size} the spot, so they are ${done} by 1,000.`);
}

function multiplyPrices({ options }: ListedExpiry, factor: number): void {
  for (const option of options)
    for (const part of ['price', 'bid', 'ask'] as const) option[part] &&= option[part] * factor;
}

/** An exchange converts at the spot, or at the forward with no discounting. Parity shows which. */
function fromUnitsOfUnderlying(expiries: readonly ListedExpiry[], spot: number): void {
  const rates = expiries.map(({ options, market, forward }) => {
    const slope = paritySlope(options);
    const own = forward ?? (slope && parityOf(options, slope)?.forward) ?? market.forward;
    const candidates = [spot, own * market.discount];
    return {
      candidates,
      misses: candidates.map((rate) => (slope ? Math.abs(Math.log((slope * rate) / market.discount)) : 0)),
    };
  });
  const way = rates.reduce((sum, { misses }) => sum + (misses[0] - misses[1] || 0), 0) < 0 ? 0 : 1;
  expiries.forEach((expiry, i) => multiplyPrices(expiry, rates[i].candidates[way]));
}

export function scalePrices(expiries: readonly ListedExpiry[], spot: number, notes: Set<string>): void {
  const { steepness, leeway } = steepnessOf(expiries);
  if (Number.isNaN(steepness) || isWithin(leeway, steepness, 1)) return;
  const options = optionsOf(expiries);
  const level = median(expiries.flatMap(({ options }) => parityOf(options, steepness)?.forward ?? [])) || spot;
  const power = 10 ** Math.round(Math.log10(steepness));
  if (isWithin(Math.min(leeway, 3), steepness * level, 1) && median(options.flatMap(({ price }) => price ?? [])) < 1) {
    fromUnitsOfUnderlying(expiries, isWithin(1.3, level, spot) ? spot : level);
    notes.add('The prices are in units of the underlying, as their slope in the strike shows, and are converted.');
  } else if (leeway < 2 && isWithin(1.1, steepness, power)) {
    expiries.forEach((expiry) => multiplyPrices(expiry, 1 / power));
    notes.add(`By put-call parity the prices are ${power} times those in the strikes' unit, and are converted.`);
  } else if (leeway < 2 || options.some(({ volatility }) => volatility)) {
    const problem = `prices that move ${shortNumber(steepness)} times as fast with the strike as options' prices do`;
    if (!options.some(({ volatility }) => volatility))
      throw fileError(`has ${problem}; check their unit, and which columns are calls and puts`);
    for (const option of options) option.price = option.bid = option.ask = undefined;
    notes.add(`The file has ${problem}, so only its volatilities are used.`);
  }
}
