// The grid and the scenario as files.
import { faultOf, faultText } from '../compute/protocol';
import { computeSurface } from '../compute/surface';
import { LONG, progressText } from '../compute/time-left';
import { parseShape, surfaceToCsv } from '../engine/inputs';
import { useDocument } from '../state/document';
import { dismiss, notify, showProgress, warn } from '../state/notices';
import { openFile, snapshot } from '../state/stored';
import { pools } from '../state/workers';
import { download } from './download';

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
    const request = { scenario: useDocument.getState().scenario, quantity: 'price', greeks: true } as const;
    const surface = await computeSurface(pools.check, request, { signal: job.signal, onProgress });
    download(new Blob([surfaceToCsv(surface)], { type: 'text/csv' }), 'grid', 'csv');
  } catch (error) {
    if (!job.signal.aborted) warn(`There is no grid to save. ${faultText(faultOf(error))}`);
  }
  dismiss(notice);
}

export function saveScenario(): void {
  try {
    download(
      new Blob([`${JSON.stringify(parseShape(snapshot()), null, 2)}\n`], { type: 'application/json' }),
      'scenario',
      'json',
    );
  } catch (error) {
    warn(`This scenario would not open again, so it was not saved. ${faultText(faultOf(error))}`);
  }
}

export function chooseScenarioFile(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.json,application/json' });
  input.onchange = () => input.files?.[0] && openFile(input.files[0]);
  input.click();
}
