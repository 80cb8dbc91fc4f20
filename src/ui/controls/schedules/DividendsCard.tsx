// Dividends as a pattern, which runs as far as anything is priced, or as a list, which ends where it ends.
import type { ClipboardEvent, DragEvent, ReactElement } from 'react';
import { decodeText, spotOf } from '../../../engine/inputs';
import { readDividends } from '../../../quotes';
import { type Dividend, dividendsIn, impliedPattern, patternOfDividends } from '../../../state/dividends';
import { asOneStep, useDocument } from '../../../state/document';
import { setDividends, setUnread } from '../../../state/edits';
import { useInputs } from '../../../state/inputs';
import { PATTERNS, type Pattern } from '../../../state/patterns';
import { short } from '../../format';
import { Segments, Select } from '../../parts/Choice';
import { PERCENT, PLAIN, shown } from '../../units';
import { CardHead } from '../CardHead';
import { useHorizon, useProblem, useToday, useWritten } from '../hooks';
import { Offers } from '../Offers';
import { Slider } from '../Slider';
import { TimeSlider, timeText } from '../TimeField';
import { ListField } from './ListField';
import { PATTERN_NAMES } from './pattern-names';

const PATH = 'model.dividends';
/** Bytes. No list within the limit of dividends comes near it. */
const LARGEST_FILE = 200_000;

const lineOf = ({ time, amount, share }: Dividend): string =>
  [timeText(time, 12), amount ?? (share === undefined ? 0 : []), share === undefined ? [] : `${shown(share, PERCENT)}%`]
    .flat()
    .join('\t');

function Regular({ first, pattern }: { first: Dividend; pattern: Pattern }): ReactElement {
  const scale = useDocument((document) => document.scale);
  const [every, isCash] = [PATTERNS[pattern], first.share === undefined];
  const setSize = (size: Omit<Dividend, 'time'>): void => {
    const times = dividendsIn(useDocument.getState().terms).map(({ time }) => time);
    setDividends(
      times.map((time) => ({ time, ...size })),
      pattern,
    );
  };
  const convert = (kind: string): void => {
    const spot = Math.abs(spotOf(useInputs.getState().scenario.model)) || 1;
    const size = kind === 'cash' ? spot * (first.share ?? 0) : (first.amount ?? 0) / spot;
    setSize({ [kind === 'cash' ? 'amount' : 'share']: Number(size.toPrecision(3)) });
  };
  return (
    <>
      <Segments
        label="Kind of dividend"
        value={isCash ? 'cash' : 'share'}
        options={{ cash: 'Cash', share: 'Proportional' }}
        onChange={convert}
      />
      <Slider
        label="Dividend"
        path={`${PATH}.0.${isCash ? 'amount' : 'share'}`}
        caption="Each"
        unit={isCash ? PLAIN : PERCENT}
        range={[0, 0.2 * every * (isCash ? scale : 1)]}
        value={first.share ?? first.amount ?? 0}
        onChange={(size) => setSize(isCash ? { amount: size } : { share: size })}
      />
      <TimeSlider
        label="First dividend"
        path={`${PATH}.0.time`}
        caption="First"
        range={[every / 25, every]}
        value={first.time}
        onChange={(time) => setDividends([{ ...first, time }], pattern)}
      />
    </>
  );
}

function List({ dividends }: { dividends: Dividend[] }): ReactElement {
  const [today, horizon] = [useToday(), useHorizon()];
  const pattern = patternOfDividends(dividends, today);
  const endsEarly = useInputs(({ written }) => !impliedPattern(written, horizon));
  return (
    <>
      <ListField
        label="Dividends list"
        path={PATH}
        hint="On each line, a time and an amount: 0.6, or 1.5%. A table can be pasted."
        lines={dividends.map(lineOf)}
        read={(text) => readDividends(text, today)}
        onChange={(list) => setDividends(list)}
      />
      {pattern && endsEarly && <Offers of={{ [`Continue them ${pattern}`]: () => setDividends(dividends, pattern) }} />}
    </>
  );
}

/** A table that cannot be read waits in the list's field, with the reason. */
function takeTable(text: string): void {
  const { written } = useInputs.getState();
  const read = readDividends(text, written.today);
  asOneStep(() => {
    setDividends('value' in read ? read.value : dividendsIn(written));
    setUnread(PATH, 'value' in read ? undefined : text);
  });
}

/** Anywhere else on the page, a table is taken for a curve. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData.getData('text/plain');
  const isTable =
    /[\t\n]/.test(text.trim()) || (!(event.target instanceof HTMLInputElement) && /\d\s+\S?\d/.test(text));
  if (event.target instanceof HTMLTextAreaElement || !isTable) return;
  event.preventDefault();
  event.stopPropagation();
  takeTable(text);
}

function onDrop(event: DragEvent): void {
  const file = event.dataTransfer.files.item(0);
  if (!file || !/\.(csv|tsv|txt)$/i.test(file.name) || file.size > LARGEST_FILE) return;
  event.preventDefault();
  event.stopPropagation();
  void file.arrayBuffer().then((bytes) => takeTable(decodeText(new Uint8Array(bytes))));
}

export default function DividendsCard(): ReactElement {
  const dividends = useWritten<Dividend[] | undefined>(PATH) ?? [];
  const today = useToday();
  const pattern = useDocument(({ terms }) => (dividends.length > 0 ? terms.dividendPattern : undefined));
  const [problem, horizon] = [useProblem(PATH, true), useHorizon()];
  const isTooLong = pattern !== undefined && problem !== undefined;
  const setForm = (next: Pattern | 'list'): void => {
    const last = pattern ?? patternOfDividends(dividends, today);
    if (next === 'list' || next === last) return setDividends(dividends, next === 'list' ? undefined : next);
    const { time = PATTERNS[next], amount = 0, share } = dividends.at(0) ?? {};
    // The same in a year.
    const each = (size: number): number =>
      Number((last ? (size * PATTERNS[next]) / PATTERNS[last] : size).toPrecision(3));
    setDividends([share === undefined ? { time, amount: each(amount) } : { time, share: each(share) }], next);
  };
  return (
    // A click anywhere on it gives it the focus, and so the next paste.
    <div className="curve-card" role="group" aria-label="Dividends" tabIndex={-1} {...{ onPaste, onDrop }}>
      <CardHead title="Dividends" removal={['Remove dividends', () => setDividends(undefined)]}>
        <Select
          bare
          label="Dividends pattern"
          invalid={isTooLong}
          value={pattern ?? 'list'}
          options={{ ...PATTERN_NAMES, list: 'List' }}
          onChange={setForm}
        />
      </CardHead>
      {pattern ? <Regular first={dividends[0]} pattern={pattern} /> : <List dividends={dividends} />}
      {isTooLong && (
        <p className="fault">
          {problem} The pattern runs to the latest expiry, in {short(horizon)} y.
        </p>
      )}
    </div>
  );
}
