// The legs that the open table of trades holds.
import type { Source } from '../compute/desk-jobs';
import type { DatedScenario } from '../engine';
import { counted } from '../engine/inputs';
import type { ReadPosition, TradeChoices } from '../quotes';
import { withoutPosition } from './dates';
import { notifyWithUndo } from './dynamics';
import { useInputs } from './inputs';
import { setLegs } from './legs';
import { addLegs } from './position';
import { resource } from './resource';
import { useTrades } from './trades';
import { setView } from './view';
import { pools } from './workers';

export const useTradesPreview = resource<
  { source: Source; scenario: DatedScenario; choices: TradeChoices },
  ReadPosition
>({
  sources: [useTrades],
  pace: { delay: 0, patience: 3000 },
  input() {
    const { source, choices = {} } = useTrades.getState();
    return source && { source, choices, scenario: withoutPosition(useInputs.getState().written) };
  },
  compute: ({ source, scenario, choices }, watch) => pools.import.run(watch, 'position', source, scenario, choices),
});

export function applyTrades({ legs, unread }: ReadPosition, how: 'add' | 'replace'): void {
  if (how === 'replace') setLegs(legs);
  else if (!addLegs(legs)) return;
  setView({ tab: 'position' });
  const rest = unread.length > 0 ? ` Left out: ${counted(unread.length, 'row')}.` : '';
  notifyWithUndo(`${counted(legs.length, 'leg')} came from the table.${rest}`);
}
