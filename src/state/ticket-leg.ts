// The ticket's option as a leg of a position, and a leg as the ticket's option.
import { type Choice, hasSpotAxis, ticketCell } from '../compute/cells';
import type { DatedLeg, DatedScenario } from '../engine';
import { type DatedOptionLeg, fieldsLeftOut, isOptionLeg, spotOf } from '../engine/inputs';
import { asOnGrid, yearsOfScenario, yearsTo } from './dates';

export function ticketLeg(terms: DatedScenario, choice: Choice): DatedOptionLeg {
  const { strike, maturity } = ticketCell(yearsOfScenario(terms), choice);
  return {
    quantity: 1,
    option: terms.option,
    strike: hasSpotAxis(terms) ? undefined : (choice.ticket?.strike ?? strike),
    maturity: choice.ticket?.maturity ?? asOnGrid(terms, maturity),
  };
}

/** The leg with the ticket's terms, and its own quantity, cost and name. */
export const withTicket = (leg: DatedLeg, terms: DatedScenario, choice: Choice): DatedOptionLeg => ({
  ...(leg as DatedOptionLeg),
  ...ticketLeg(terms, choice),
  quantity: leg.quantity,
});

/** Without its leg, unless that is the very option that the ticket has. */
export function withTrueLeg(terms: DatedScenario, { leg: index, ...choice }: Choice): Choice {
  const leg = index === undefined ? undefined : terms.position?.[index];
  const termsOf = ({ option, strike, maturity }: DatedOptionLeg): string =>
    JSON.stringify([inOrder(option), strike, maturity]);
  return leg && isOptionLeg(leg) && termsOf(leg) === termsOf(ticketLeg(terms, choice))
    ? { ...choice, leg: index }
    : choice;
}

const inOrder = (option: object): unknown =>
  Object.entries(option)
    .filter(([, term]) => term !== undefined)
    .sort();

const GRID = { strikes: 21, maturities: 24, width: 0.2 };

/** A file may have a position alone. The page always has an option and a grid too, and takes them from the first option leg. */
export function withOwnOption(scenario: DatedScenario): { scenario: DatedScenario; choice?: Choice } {
  if (fieldsLeftOut(scenario).length === 0) return { scenario };
  const index = scenario.position!.findIndex(isOptionLeg);
  const leg = scenario.position![index] as DatedOptionLeg | undefined;
  const { model } = yearsOfScenario({ ...scenario, maturities: [0] });
  const strike = leg?.strike ?? Number(spotOf(model).toPrecision(4));
  const maturity = leg?.maturity ?? ('bondMaturity' in model ? model.bondMaturity / 2 : 1);
  const [from, to] = [-1, 1].map((side) =>
    Number((strike + side * GRID.width * (Math.abs(strike) || 1)).toPrecision(6)),
  );
  const years = Math.max(yearsTo(maturity, scenario.today), 0);
  const option = scenario.option ?? leg?.option ?? { kind: 'european', right: 'call' };
  return {
    scenario: {
      ...scenario,
      option,
      // A touch that lists no spots gets those between its barriers.
      strikes: scenario.strikes ?? (option.kind === 'touch' ? [0] : { from, to, count: GRID.strikes }),
      maturities: scenario.maturities ?? { from: years / GRID.maturities, to: years, count: GRID.maturities },
    },
    choice: leg && !scenario.option ? { ticket: { strike, maturity }, leg: index } : undefined,
  };
}
