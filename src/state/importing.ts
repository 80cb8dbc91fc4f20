// The import dialog: a source, the user's choices, and a preview. The scenario changes only on `applyImport`.
import { create } from 'zustand';
import type { Source } from '../compute/desk-jobs';
import { LIMITS } from '../engine/inputs';
import { type ImportedCurve, type OpenChoices, type QuoteKind, type StatedKind, isRate } from '../quotes';
import { setField } from './edits';
import { useInputs } from './inputs';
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
  /** The text of the dialog's own text area, while that is the source. */
  pasted?: string;
  choices: OpenChoices;
  /** The kind of quote that the file names. The form needs it even while another question holds up the preview. */
  stated?: StatedKind;
}

export const quoteKindsFor = (target: Target): QuoteKind[] =>
  target === 'volatility' ? ['lognormal-vol', 'normal-vol'] : ['zero', 'par', 'forward', 'discount'];

export const useImporting = create<Importing>(() => ({ choices: {} }));

let sources = 0;

export function setImportTarget(target: Target): void {
  useImporting.setState(({ choices }) => {
    const quotes = quoteKindsFor(target).find((kind) => kind === choices.quotes);
    return { target, choices: { ...choices, quotes } };
  });
}

/**
 * A browser refuses to read a File once it has changed on disk, so its bytes are copied at once. The File stands in
 * until then, and for good if it is too large or unreadable: the worker then says why.
 */
function snapshotOf(file: File): Source {
  let content: Blob = file;
  const keep = (bytes: ArrayBuffer): void => void (content = new Blob([bytes]));
  if (file.size <= LIMITS.curveFileBytes) file.arrayBuffer().then(keep, () => undefined);
  return {
    id: ++sources,
    name: file.name,
    get content() {
      return content;
    },
  };
}

/** Undefined for no text. */
export function sourceOf(content: File | string): Source | undefined {
  if (typeof content !== 'string') return snapshotOf(content);
  return content ? { id: ++sources, name: 'the pasted table', content: new Blob([content]) } : undefined;
}

/** What was said of one file does not hold for the next. What was said before the first is meant for it. */
export function setImportSource(content: File | string): void {
  useImporting.setState(({ source, choices }) => ({
    source: sourceOf(content),
    choices: source ? {} : choices,
    stated: undefined,
    pasted: undefined,
  }));
}

/** One character more or fewer in the pasted text leaves it the same table, so its choices stand. */
export function editImportText(text: string): void {
  const { pasted = '' } = useImporting.getState();
  const [short, long] = [pasted, text].sort((a, b) => a.length - b.length);
  let at = 0;
  while (at < short.length && short[at] === long[at]) at++;
  if (short && long.slice(0, at) + long.slice(at + 1) === short) useImporting.setState({ source: sourceOf(text) });
  else setImportSource(text);
  useImporting.setState({ pasted: text });
}

export function beginImport(target: Target, content: File | string = ''): void {
  setImportSource(content);
  setImportTarget(target);
}

export const choose = (change: OpenChoices): void =>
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

export const endImport = (): void => useImporting.setState({ choices: {} }, true);

interface Request {
  source: Source;
  choices: OpenChoices;
  /** Those that suit the curve. */
  kinds: QuoteKind[];
}

/** `because` is unset if the user chose the kind. */
type Preview = ImportedCurve & Pick<StatedKind, 'kind'> & Partial<StatedKind>;

export const usePreview = resource<Request, Preview>({
  sources: [useImporting],
  // A large file is parsed once; stopping its worker would lose that.
  pace: { delay: 0, patience: 3000 },
  input() {
    const { target, source, choices } = useImporting.getState();
    const { scenario } = useInputs.getState();
    return target && source && { source, choices: { ...choices, scenario }, kinds: quoteKindsFor(target) };
  },
  async compute({ source, choices, kinds }, watch) {
    let stated: StatedKind | undefined;
    try {
      if (!choices.quotes) stated = await pools.import.run(watch, 'kind', source, choices, kinds);
    } finally {
      if (useImporting.getState().source === source) useImporting.setState({ stated });
    }
    const quotes = choices.quotes ?? stated!.kind;
    const dayCount = isRate(quotes) ? choices.dayCount : undefined;
    const imported = await pools.import.run(watch, 'read', source, { ...choices, quotes, dayCount });
    return { ...imported, ...stated, kind: quotes };
  },
});

export function applyImport(): void {
  const [{ target, source }, { done }] = [useImporting.getState(), usePreview.getState()];
  if (!target || !done) return;
  setField(`model.${target}`, done.value.curve);
  notify(`The curve now follows ${source?.name}.`);
  endImport();
}
