// The page's whole state as one scenario, for links and files. The pin and the title go under `view`.
import { create } from 'zustand';
import { faultOf, faultText } from '../compute/protocol';
import type { DatedScenario } from '../engine';
import { LARGEST_SCENARIO_FILE, parseDated, readScenarioFile } from '../engine/inputs';
import { yearsOfScenario } from './dates';
import { scaleOf, setDocument, useDocument } from './document';
import { forget } from './memory';
import { notify, warn } from './notices';
import { readView, useView } from './view';

/** Counts the scenarios opened, for what must then start afresh: the camera, and the sliders' ranges. */
export const useOpenings = create(() => 0);

function readPin(stored: unknown): DatedScenario | undefined {
  try {
    return stored === undefined ? undefined : parseDated(stored);
  } catch (error) {
    warn(`The pinned scenario could not be read (${faultText(faultOf(error))}).`);
    return undefined;
  }
}

export function open({ view, ...written }: DatedScenario): void {
  const isRecord = typeof view === 'object' && view !== null && !Array.isArray(view);
  const { pinned, title, ...rest } = (isRecord ? view : {}) as Record<string, unknown>;
  forget();
  setDocument({
    written,
    writtenPin: readPin(pinned),
    title: typeof title === 'string' ? title : '',
    scale: scaleOf(yearsOfScenario(written)),
  });
  useView.setState(readView(rest), true);
  useOpenings.setState((count) => count + 1);
}

export function snapshot(): DatedScenario {
  const { written, writtenPin, title } = useDocument.getState();
  return { ...written, view: { ...useView.getState(), pinned: writtenPin, title: title || undefined } };
}

export const isPicture = ({ name }: File): boolean => /\.(png|svg)$/i.test(name);

/** A scenario file, or a picture that the page exported. */
export async function openFile(file: File): Promise<void> {
  try {
    const bytes = isPicture(file)
      ? await (await import('./picture-metadata')).scenarioIn(file)
      : new Uint8Array(await file.slice(0, LARGEST_SCENARIO_FILE + 1).arrayBuffer());
    open(readScenarioFile<DatedScenario>(bytes));
    notify(`Opened ${file.name}.`);
  } catch (error) {
    warn(`${file.name} was not opened. ${faultText(faultOf(error))}`);
  }
}

export function togglePin(): void {
  const { written, writtenPin } = useDocument.getState();
  setDocument({ writtenPin: writtenPin ? undefined : written });
  useView.setState({ difference: !writtenPin });
}
