// Dividends that repeat. A scenario can only list them, so the page lists a pattern as far as anything is priced.
import { type Choice, ticketCell } from '../compute/cells';
import type { DatedScenario, Scenario, Time } from '../engine';
import { type Dated, type DividendSpec, LIMITS, dateAfter, withField } from '../engine/inputs';
import { yearsOfScenario, yearsTo } from './dates';
import { lastMaturity } from './markets';
import { PATTERNS, PATTERN_LIST, type Pattern } from './patterns';

export type Dividend = Dated<DividendSpec>;

/** A scenario as the user sets it. With a pattern, its dividends go on past the end of their list. */
export type Terms = DatedScenario & { dividendPattern?: Pattern };

export const dividendsIn = ({ model }: DatedScenario): Dividend[] => ('dividends' in model && model.dividends) || [];

/** The last time that the grid, the ticket or a leg prices. */
export function horizonOf(terms: DatedScenario, choice: Choice = {}): number {
  const scenario = yearsOfScenario(terms);
  const typed = choice.ticket ? ticketCell(scenario, choice).maturity : 0;
  const ofLegs = (scenario.position ?? []).map((leg) => ('maturity' in leg ? leg.maturity : 0));
  return Math.min(Math.max(lastMaturity(scenario), typed, ...ofLegs), LIMITS.maturity);
}

/** Up to the horizon: at least two, and at least one that is still to come. They are dates if the first is one. */
function continued(dividends: Dividend[], pattern: Pattern, horizon: number, today?: string): Dividend[] {
  const [first, every] = [dividends[0], PATTERNS[pattern]];
  // Dates count from the first, and not from today, so that moving today cannot round one to another day.
  const timeOf = (i: number): Time =>
    typeof first.time === 'string'
      ? dateAfter(first.time, i * every)
      : Number((first.time + i * every).toPrecision(12));
  // One past the limit is enough to be refused. Stopping at the limit would give a wrong price in silence.
  const all = dividends.slice(0, LIMITS.dividends);
  while (all.length <= LIMITS.dividends) {
    const time = timeOf(all.length);
    if (all.length > 1 && yearsTo(all.at(-1)!.time, today) > 0 && yearsTo(time, today) > horizon + 1e-9) break;
    all.push({ ...first, time });
  }
  return all;
}

export function scenarioOf({ dividendPattern, ...scenario }: Terms, horizon: number): DatedScenario {
  const dividends = dividendsIn(scenario);
  return dividendPattern && dividends.length > 0
    ? withField(scenario, 'model.dividends', continued(dividends, dividendPattern, horizon, scenario.today))
    : scenario;
}

/** A pattern is listed first, as far as it is priced: the dates that it starts from may have passed, and be dropped. */
export function termsInYears(terms: Terms, choice: Choice = {}): Scenario & Terms {
  const [{ dividendPattern }, [first]] = [terms, dividendsIn(terms)];
  const isDated = dividendPattern && typeof first?.time === 'string';
  const start = isDated ? withField(terms, 'model.dividends', [first]) : terms;
  return { ...yearsOfScenario(scenarioOf(start, horizonOf(terms, choice))), dividendPattern };
}

/** The pattern that equal dividends follow, as far as they go. */
export function patternOfDividends(dividends: Dividend[], today?: string): Pattern | undefined {
  const [first] = dividends;
  const slack = typeof first?.time === 'string' ? 0.51 / 365 : 1e-9;
  const follows = (name: Pattern): boolean =>
    dividends.every(
      ({ time, amount, share }, i) =>
        amount === first.amount &&
        share === first.share &&
        Math.abs(yearsTo(time, today) - yearsTo(first.time, today) - i * PATTERNS[name]) <= slack,
    );
  if (dividends.length < 2 || (first.amount !== undefined && first.share !== undefined)) return undefined;
  return PATTERN_LIST.find(follows);
}

/** For a stored scenario that does not say: a regular list is a pattern, unless that would add a dividend to it. */
export function impliedPattern(scenario: DatedScenario, horizon: number): Pattern | undefined {
  const dividends = dividendsIn(scenario);
  const pattern = patternOfDividends(dividends, scenario.today);
  return pattern && continued(dividends, pattern, horizon, scenario.today).length === dividends.length
    ? pattern
    : undefined;
}
