// The import dialog: a source, the user's choices, and a preview. The scenario changes only on `applyImport`.
import { create } from 'zustand';
import type { Source } from '../compute/desk-jobs';
import { type ImportChoices, type ImportedCurve, type QuoteKind, isRate } from '../quotes';
import { setField, useDocument } from './document';
import { notify } from './notices';
import { resource } from './resource';
import { pools } from './workers';

const TARGETS = ['rate', 'yield', 'volatility'] as const;
export type Target = (typeof TARGETS)[number];

/** Undefined for a field that is not quoted in any market. */
export const targetAt = (path: string): Target | undefined => TARGETS.find((target) => path === `model.${target}`);

interface Importing {
  /** Unset while the dialog is closed. */
  target?: Target;
  source?: Source;
  choices: ImportChoices;
}

export const quoteKindsFor = (target: Target): QuoteKind[] =>
  target === 'volatility' ? ['lognormal-vol', 'normal-vol'] : ['zero', 'par', 'forward', 'discount'];

export const useImporting = create<Importing>(() => ({ choices: { quotes: 'zero' } }));

let sources = 0;

export function setImportTarget(target: Target): void {
  useImporting.setState(({ choices }) => {
    const kinds = quoteKindsFor(target);
    return { target, choices: kinds.includes(choices.quotes) ? choices : { ...choices, quotes: kinds[0] } };
  });
}

/** Undefined for no text. */
export function sourceOf(content: File | string): Source | undefined {
  if (typeof content !== 'string') return { id: ++sources, name: content.name, content };
  return content ? { id: ++sources, name: 'the pasted table', content: new Blob([content]) } : undefined;
}

/** What was said of one file does not hold for the next, but for the kind of quote. */
export function setImportSource(content: File | string): void {
  useImporting.setState(({ choices: { quotes, compounding } }) => ({
    source: sourceOf(content),
    choices: { quotes, compounding },
  }));
}

export function beginImport(target: Target, content: File | string = ''): void {
  setImportSource(content);
  setImportTarget(target);
}

export const choose = (change: Partial<ImportChoices>): void =>
  useImporting.setState(({ choices }) => ({ choices: { ...choices, ...change } }));

/** Says what tenor a label in the file stands for. With no tenor, the file decides again. */
export function giveTenor(label: string, tenor: string): void {
  const others = Object.entries(useImporting.getState().choices.tenors ?? {}).filter(([each]) => each !== label);
  const entries = tenor ? [...others, [label, tenor]] : others;
  choose({ tenors: entries.length > 0 ? Object.fromEntries(entries) : undefined });
}

export function setOmitted(label: string, isOmitted: boolean): void {
  const others = useImporting.getState().choices.omit?.filter((each) => each !== label) ?? [];
  const omit = isOmitted ? [...others, label] : others;
  choose({ omit: omit.length > 0 ? omit : undefined });
}

export const endImport = (): void => useImporting.setState({ target: undefined, source: undefined });

export const usePreview = resource<{ source: Source; choices: ImportChoices }, ImportedCurve>({
  sources: [useImporting],
  // A large file is parsed once; stopping its worker would lose that.
  pace: { delay: 0, patience: 3000 },
  input() {
    const { source, choices } = useImporting.getState();
    const dayCount = isRate(choices.quotes) ? choices.dayCount : undefined;
    return source && { source, choices: { ...choices, dayCount, scenario: useDocument.getState().scenario } };
  },
  compute: ({ source, choices }, watch) => pools.import.run(watch, 'read', source, choices),
});

export function applyImport(): void {
  const [{ target, source }, { done }] = [useImporting.getState(), usePreview.getState()];
  if (!target || !done) return;
  setField(`model.${target}`, done.value.curve);
  notify(`The curve now follows ${source?.name}.`);
  endImport();
}
