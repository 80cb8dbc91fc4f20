// The import dialog: a source, the user's choices, and a preview. The scenario changes only on `applyImport`.
import { create } from 'zustand';
import type { Source } from '../compute/desk-jobs';
import type { Watch } from '../compute/pool';
import { LIMITS } from '../engine/inputs';
import { type Column, type ImportedCurve, type OpenChoices, type QuoteKind, type StatedKind, isRate } from '../quotes';
import { setField } from './edits';
import { useInputs } from './inputs';
import { notify } from './notices';
import { resource } from './resource';
import { openTrades } from './trades';
import { pools } from './workers';

const TARGETS = ['rate', 'yield', 'volatility'] as const;
export type CurveTarget = (typeof TARGETS)[number];
export type Target = CurveTarget | 'smile';

/** Undefined for a field that is not quoted in any market. */
export const targetAt = (path: string): CurveTarget | undefined => TARGETS.find((target) => path === `model.${target}`);

interface Importing {
  /** Unset while the dialog is closed. */
  target?: Target;
  source?: Source;
  /** The text of the dialog's own text area, while that is the source. */
  pasted?: string;
  choices: OpenChoices;
  /** The kind of quote that the file names. The form needs it even while another question holds up the preview. */
  stated?: StatedKind;
  /** Set until the file has been looked at, if it was aimed at no curve. One of options then goes to the smile, and one of trades to the position. */
  isUnaimed?: boolean;
  /** Whether the file holds option quotes. */
  hasSmile?: boolean;
  /** For a smile: the spot to fit at, in place of the scenario's; and the file's columns. */
  spot?: number;
  columns?: Column[];
}

export function quoteKindsFor(target: Target): QuoteKind[] {
  if (target === 'volatility' || target === 'smile') return ['lognormal-vol', 'normal-vol'];
  const takesPoints = target === 'yield' && useInputs.getState().scenario.model.kind === 'fx';
  return ['zero', 'par', 'forward', 'discount', ...(takesPoints ? ['forward-points' as const] : [])];
}

export const useImporting = create<Importing>(() => ({ choices: {} }));

let sources = 0;

export function setImportTarget(target: Target, isUnaimed = false): void {
  useImporting.setState(({ choices }) => {
    const quotes = quoteKindsFor(target).find((kind) => kind === choices.quotes);
    return { target, choices: { ...choices, quotes }, isUnaimed };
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
  useImporting.setState(({ source, choices, spot }) => ({
    source: sourceOf(content),
    choices: source ? {} : choices,
    stated: undefined,
    hasSmile: undefined,
    spot: source ? undefined : spot,
    columns: undefined,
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

export function beginImport(target: Target | undefined, content: File | string = ''): void {
  setImportSource(content);
  setImportTarget(target ?? 'rate', !target);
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

async function lookForTrades(source: Source, watch: Watch): Promise<void> {
  const isUnaimed = (): boolean => useImporting.getState().source === source && !!useImporting.getState().isUnaimed;
  if (!isUnaimed() || !(await pools.import.run(watch, 'hasPosition', source, useInputs.getState().written))) return;
  if (!isUnaimed()) return;
  endImport();
  openTrades(source);
}

async function lookForSmile(source: Source, watch: Watch): Promise<void> {
  const { scenario } = useInputs.getState();
  if (useImporting.getState().hasSmile !== undefined || !('yield' in scenario.model)) return;
  const hasSmile = await pools.import.run(watch, 'hasSmile', source, scenario);
  if (useImporting.getState().source !== source) return;
  useImporting.setState({ hasSmile });
  if (hasSmile && useImporting.getState().isUnaimed) setImportTarget('smile');
  watch.signal.throwIfAborted();
}

export async function listColumns(source: Source, choices: OpenChoices, watch: Watch): Promise<void> {
  const columns = await pools.import.run(watch, 'columns', source, choices);
  if (useImporting.getState().source === source) useImporting.setState({ columns });
}

export const usePreview = resource<Request, Preview>({
  sources: [useImporting],
  // A large file is parsed once; stopping its worker would lose that.
  pace: { delay: 0, patience: 3000 },
  input() {
    const { target, source, choices } = useImporting.getState();
    const { scenario } = useInputs.getState();
    if (!target || target === 'smile') return undefined;
    return source && { source, choices: { ...choices, scenario }, kinds: quoteKindsFor(target) };
  },
  async compute({ source, choices, kinds }, watch) {
    await lookForTrades(source, watch);
    await lookForSmile(source, watch);
    if (kinds.includes('lognormal-vol')) await listColumns(source, choices, watch);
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
