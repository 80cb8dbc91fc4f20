// The page's whole state as one scenario, for links and files. The pin and the title go under `view`.
import { create } from 'zustand';
import { faultOf, faultText } from '../compute/protocol';
import type { Scenario } from '../engine';
import { LARGEST_SCENARIO_FILE, parseShape, readScenarioFile } from '../engine/inputs';
import { scaleOf, useDocument } from './document';
import { forget } from './memory';
import { notify, warn } from './notices';
import { readView, useView } from './view';

/** Counts the scenarios opened, for what must then start afresh: the camera, and the sliders' ranges. */
export const useOpenings = create(() => 0);

function readPin(stored: unknown): Scenario | undefined {
  try {
    return stored === undefined ? undefined : parseShape(stored);
  } catch (error) {
    warn(`The pinned scenario could not be read (${faultText(faultOf(error))}).`);
    return undefined;
  }
}

export function open({ view, ...scenario }: Scenario): void {
  const isRecord = typeof view === 'object' && view !== null && !Array.isArray(view);
  const { pinned, title, ...rest } = (isRecord ? view : {}) as Record<string, unknown>;
  forget();
  useDocument.setState({
    scenario,
    pinned: readPin(pinned),
    title: typeof title === 'string' ? title : '',
    scale: scaleOf(scenario),
  });
  useView.setState(readView(rest), true);
  useOpenings.setState((count) => count + 1);
}

export function snapshot(): Scenario {
  const { scenario, pinned, title } = useDocument.getState();
  return { ...scenario, view: { ...useView.getState(), pinned, title: title || undefined } };
}

export async function openFile(file: File): Promise<void> {
  try {
    open(readScenarioFile(new Uint8Array(await file.slice(0, LARGEST_SCENARIO_FILE + 1).arrayBuffer())));
    notify(`Opened ${file.name}.`);
  } catch (error) {
    warn(`${file.name} was not opened. ${faultText(faultOf(error))}`);
  }
}

export function togglePin(): void {
  const { scenario, pinned } = useDocument.getState();
  useDocument.setState({ pinned: pinned ? undefined : scenario });
  useView.setState({ difference: !pinned });
}
