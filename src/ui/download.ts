import type { DatedScenario } from '../engine';
import { crc32 } from '../state/checksum';
import { useDocument } from '../state/document';
import { useInputs } from '../state/inputs';
import { useView } from '../state/view';
import { styleName } from './describe';
import { slugOf } from './plots/user-text';

/** The name has the user's title, as letters and digits only, or the contract; and a checksum of the scenario. */
export function download(
  content: Blob,
  what: string,
  extension: string,
  scenario: DatedScenario = useInputs.getState().written,
): void {
  const stamp = crc32(new TextEncoder().encode(JSON.stringify({ ...scenario, view: undefined })));
  const isOfPosition = scenario.position && useView.getState().tab === 'position';
  const subject =
    slugOf(useDocument.getState().title) ||
    slugOf(`thetascope ${isOfPosition ? 'position' : styleName(scenario.option)}`);
  const words = [subject, slugOf(what), stamp.toString(16).padStart(8, '0')].filter(Boolean);
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: `${words.join('-')}.${extension}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
