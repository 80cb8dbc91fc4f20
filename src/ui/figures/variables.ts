// The variables that several plots share.
import { type Variable, variableOf } from '../plots/tooltips';

export const STRIKE: Variable = { title: 'Strike <i>K</i>', symbol: '<i>K</i>', digits: 6 };
const SPOT: Variable = { title: 'Spot <i>S</i>', symbol: '<i>S</i>', digits: 6 };
const MATURITY: Variable = { title: 'Maturity <i>T</i>, years', symbol: '<i>T</i>', unit: 'years', digits: 6 };
const EXPIRY: Variable = { ...MATURITY, title: 'Expiry' };

export const TAU: Variable = { title: 'Heat time <i>τ</i>, from expiry to today', symbol: '<i>τ</i>' };
export const CALENDAR: Variable = { title: 'Time <i>t</i>, years from today', symbol: '<i>t</i>', unit: 'years' };

/** A grid's columns and rows. */
export const variablesOf = ({ hasSpots, today }: { hasSpots?: boolean; today?: string }): [Variable, Variable] => [
  hasSpots ? SPOT : STRIKE,
  today ? { ...EXPIRY, today } : MATURITY,
];

/** The variable behind the title of a slice's axis. */
export const variableTitled = (title: string): Variable =>
  [STRIKE, SPOT, MATURITY, EXPIRY].find((each) => each.title === title) ?? { ...variableOf(title), digits: 6 };
