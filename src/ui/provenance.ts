// What an export says of where it came from.
import { version } from '../../package.json';
import { axesOf, readChoice } from '../compute/cells';
import type { DatedScenario, Scenario } from '../engine';
import { linkTo } from '../state/address';
import { useDocument } from '../state/document';
import { useInputs } from '../state/inputs';
import { legsOf, positionScenario } from '../state/position';
import { snapshot } from '../state/stored';
import { withOwnOption } from '../state/ticket-leg';
import { contractName, legFacts, marketFacts, methodText, parametersOf, phraseOf, positionName } from './describe';

export const SOFTWARE = `Thetascope ${version}`;

export const phrasesOf = (scenario: DatedScenario): string[] => [
  contractName(scenario),
  ...parametersOf(scenario),
  methodText(scenario),
];

/** The same for an export of the Position view. With no legs, that is of the ticket's option. */
export const positionPhrases = (
  scenario: DatedScenario,
  choice = readChoice(scenario.view, scenario.today),
): string[] => [
  positionName(scenario),
  ...marketFacts(scenario).map(phraseOf),
  ...legFacts({ ...scenario, position: legsOf(scenario, choice) }).map(
    ({ label, text }) => `${label.toLowerCase()}: ${text}`,
  ),
];

/** The page's state, to be stored with a plot. If the inputs have moved on, it has the plot's own scenario. */
export function stateBehind(plotted: Scenario): DatedScenario {
  const [{ scenario }, whole] = [useInputs.getState(), snapshot()];
  const key = (each: Scenario): string => JSON.stringify([each.model, each.option, each.method, each.numerics]);
  const hasCells = (axis: 'strikes' | 'maturities'): boolean =>
    axesOf(plotted)[axis].length < 2 || String(axesOf(plotted)[axis]) === String(axesOf(scenario)[axis]);
  const isCurrent = key(plotted) === key(scenario) && hasCells('strikes') && hasCells('maturities');
  return isCurrent ? whole : { ...plotted, view: whole.view };
}

/** The same for a plot of a position, which is of a `positionScenario`. */
export function stateBehindPosition(plotted: DatedScenario): DatedScenario {
  const [{ written }, { choice }, whole] = [useInputs.getState(), useDocument.getState(), snapshot()];
  const isCurrent = JSON.stringify(plotted) === JSON.stringify(positionScenario(written, choice));
  return isCurrent ? whole : { ...withOwnOption(plotted).scenario, view: whole.view };
}

/** With three more columns, filled in the first row alone. Lines above the heading would break a program that reads it. */
export function traced(csv: string, state = snapshot(), phrases = phrasesOf(state)): string {
  // Each cell starts with a word of ours, so a spreadsheet runs nothing that a user wrote.
  const cells = [phrases.join('; '), linkTo(state), SOFTWARE].map(
    (text) => `"${text.replace(/\p{Cc}/gu, ' ').replaceAll('"', '""')}"`,
  );
  const added = ['parameters,link,version', cells.join(',')];
  return csv
    .trimEnd()
    .split('\n')
    .map((line, i) => `${line},${added[i] ?? ',,'}\n`)
    .join('');
}
