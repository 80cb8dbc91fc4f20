import { tidyCell } from '../cell';
import type { Part } from './archive';
import { type XmlListener, readXml } from './xml';

/** Gathers the text of a string or a cell's value from its runs. Phonetic guides are left out. */
export class Runs implements XmlListener {
  private content = '';
  private inRun = false;
  private inGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.inGuide = true;
    this.inRun = (name === 't' || name === 'v') && !this.inGuide;
  }

  close(name: string): void {
    if (name === 'rPh') this.inGuide = false;
    this.inRun = false;
  }

  text(text: string): void {
    if (this.inRun) this.content += text;
  }

  /** The text since the last call. Control characters are written like _x000D_. */
  take(): string {
    const { content } = this;
    this.content = '';
    return tidyCell(content.includes('_x') ? content.replace(/_x00[01][\dA-F]_/gi, ' ') : content);
  }
}

export async function readSharedStrings(part: Part | undefined): Promise<string[]> {
  const strings: string[] = [];
  const runs = new Runs();
  const close = (name: string): void => void (name === 'si' ? strings.push(runs.take()) : runs.close(name));
  if (part) await readXml(part, { open: (name) => runs.open(name), text: (text) => runs.text(text), close });
  return strings;
}
