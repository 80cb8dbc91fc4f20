// The grid and the scenario as files.
import { axesOf, hasSpotAxis } from '../compute/cells';
import { faultOf } from '../compute/protocol';
import { computeSurface } from '../compute/surface';
import { LONG, progressText } from '../compute/time-left';
import type { Scenario } from '../engine';
import { dateAfter, parseDated, surfaceToCsv } from '../engine/inputs';
import { useInputs } from '../state/inputs';
import { dismiss, notify, showProgress, warn } from '../state/notices';
import { withGreeks } from '../state/results';
import { openFile, snapshot } from '../state/stored';
import { pools } from '../state/workers';
import { withUnits } from './csv-units';
import { download } from './download';
import { faultSentence } from './faults';
import { traced } from './provenance';

const reasonFor = (error: unknown): string => faultSentence(faultOf(error), useInputs.getState().written);

/** With `today`, each row's maturity is also given as the nearest date. */
function withExpiries(csv: string, { today }: Scenario): string {
  return today
    ? csv.replace(
        /^([^,\n]+),.*/gm,
        (line, first: string) => `${line},${first === 'maturity' ? 'expiry' : dateAfter(today, Number(first))}`,
      )
    : csv;
}

export async function saveCsv(): Promise<void> {
  const job = new AbortController();
  const notice = notify('Computing the Greeks of every cell…', {
    lasting: true,
    action: { label: 'Cancel', run: () => job.abort() },
  });
  const start = performance.now();
  const onProgress = (share: number): void => {
    const elapsed = performance.now() - start;
    if (elapsed > LONG) showProgress(notice, progressText(share, elapsed));
  };
  try {
    const [{ scenario }, state] = [useInputs.getState(), parseDated(snapshot())];
    const hasSpots = hasSpotAxis(scenario);
    const priced = hasSpots ? { ...scenario, strikes: axesOf(scenario).strikes } : scenario;
    const request = { ...withGreeks(priced), quantity: 'price' } as const;
    const surface = await computeSurface(pools.check, request, { signal: job.signal, onProgress });
    const table = surfaceToCsv(surface).replace('strike', hasSpots ? 'spot' : 'strike');
    download(
      new Blob([traced(withUnits(withExpiries(table, scenario)), state)], { type: 'text/csv' }),
      'grid',
      'csv',
      state,
    );
  } catch (error) {
    if (!job.signal.aborted) warn(`There is no grid to save. ${reasonFor(error)}`);
  }
  dismiss(notice);
}

export function saveScenario(): void {
  try {
    download(
      new Blob([`${JSON.stringify(parseDated(snapshot()), null, 2)}\n`], { type: 'application/json' }),
      'scenario',
      'json',
    );
  } catch (error) {
    warn(`This scenario would not open again, so it was not saved. ${reasonFor(error)}`);
  }
}

export function chooseScenarioFile(): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,.png,.svg,application/json',
  });
  input.onchange = () => input.files?.[0] && openFile(input.files[0]);
  input.click();
}
