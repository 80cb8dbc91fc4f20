// The page's stores, driven as the page drives them.
import { packLink, parseUnfinished, unpackLink } from '../engine/inputs';
import { yearsOfScenario } from '../state/dates';
import { OPENING_SCENARIO, useDocument } from '../state/document';
import { useInputs } from '../state/inputs';
import { open, wholeSnapshot } from '../state/stored';

export function openAfresh(scenario = OPENING_SCENARIO, view = {}) {
  open(parseUnfinished({ ...scenario, view }));
  useDocument.temporal.getState().clear();
}

export const address = () => packLink(parseUnfinished(wholeSnapshot()));

/** Nothing survives but the link. */
export function reload() {
  const link = address();
  openAfresh();
  open(parseUnfinished(unpackLink(link)));
  useDocument.temporal.getState().clear();
}

export const undoSteps = () => useDocument.temporal.getState().pastStates.length;

/** All that the ticket's price depends on, and the legs. A dividend after its expiry plays no part. */
export function pricedOption() {
  const { scenario, ticket, written } = useInputs.getState();
  const { position } = yearsOfScenario(written);
  const { dividends, ...model } = scenario.model;
  const paid = dividends?.filter(({ time }) => time <= ticket.maturity + 1e-9);
  const { strike, maturity } = ticket;
  return JSON.parse(
    JSON.stringify({ model, paid, option: scenario.option, method: scenario.method, strike, maturity, position }),
  );
}
