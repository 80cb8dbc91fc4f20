// The import dialog, when its target is the smile. The scenario changes only on `applySmile`.
import { selectedCell } from '../compute/cells';
import type { Source } from '../compute/desk-jobs';
import { faultOf } from '../compute/protocol';
import type { Column, Role, Roles, SmileChoices, SmilePreview } from '../quotes';
import { yearsOfScenario } from './dates';
import { useDocument } from './document';
import { notifyWithUndo } from './dynamics';
import { editDocument } from './edits';
import { scenarioToFit, withFitted } from './fitted';
import { choose, endImport, listColumns, useImporting } from './importing';
import { resource } from './resource';
import { withSpot } from './spot';
import { pools } from './workers';

export const setImportSpot = (spot: number): void => useImporting.setState({ spot });

export const useFitPreview = resource<{ source: Source; choices: SmileChoices }, SmilePreview>({
  sources: [useImporting],
  // Stopping the worker would lose the parsed file, but a long fit costs more than that.
  pace: { delay: 0, patience: 500 },
  input() {
    const { target, source, choices, spot } = useImporting.getState();
    if (target !== 'smile' || !source) return undefined;
    return { source, choices: { ...choices, scenario: scenarioToFit(withSpot(useDocument.getState(), spot).terms) } };
  },
  async compute({ source, choices }, watch) {
    await listColumns(source, choices, watch);
    return pools.import.run(watch, 'smile', source, choices).catch((error: unknown) => {
      // Quotes of another underlying bring their own spot, unless the user has set one.
      const { suggested } = faultOf(error);
      const now = useImporting.getState();
      if (suggested && !suggested.isGuess && now.source === source && now.spot === undefined)
        setImportSpot(suggested.spot);
      throw error;
    });
  },
});

/** The user's earlier roles stay. A role that is taken from a column, and given to no other, is said to have none. */
export function setRole(columns: readonly Column[], index: number, role: Role | undefined): void {
  const roles: Roles = { ...useImporting.getState().choices.roles };
  const { role: old } = columns[index];
  // With one side's bid given, the other's must be too, or it would be taken for a rival.
  columns.forEach(
    (column, i) =>
      column.role && /bid|ask|price|volatility/.test(column.role) && (roles[column.role] ??= String(i + 1)),
  );
  if (old) roles[old] = '';
  if (role) roles[role] = String(index + 1);
  choose({ roles });
}

export function applySmile(): void {
  const [{ source, spot }, { done }] = [useImporting.getState(), useFitPreview.getState()];
  if (!done) return;
  const before = useDocument.getState();
  const moved = withSpot(before, spot);
  editDocument(() => ({
    ...moved,
    // With no option chosen, the selection would hold on to the old spot's strike.
    choice:
      moved.choice.cell || moved.choice.ticket
        ? moved.choice
        : { cell: selectedCell(yearsOfScenario(moved.terms), {}) },
    terms: withFitted(moved.terms, done.value.scenario),
    memory: { ...moved.memory, carry: undefined },
  }));
  const along = moved.terms.strikes !== before.terms.strikes ? ', and the strikes and barriers have moved with it' : '';
  notifyWithUndo(`The smile now follows ${source?.name}.${moved === before ? '' : ` The spot is ${spot}${along}.`}`);
  endImport();
}
