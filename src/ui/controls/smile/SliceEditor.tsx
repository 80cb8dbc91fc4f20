// A table of local volatility: one slice at a time on a chart, or all of it as text.
import { type ReactElement, useState } from 'react';
import type { CurveSpec, Time } from '../../../engine';
import { LIMITS, SMILE_RANGES, dateAfter, sampleCurve } from '../../../engine/inputs';
import { clamp, linspace, sortedUnique } from '../../../engine/numerics';
import { readSmileTable, smileTableText } from '../../../quotes';
import { yearsTo } from '../../../state/dates';
import { setField } from '../../../state/edits';
import { useInputs } from '../../../state/inputs';
import { type Slice, type Table, factorAt } from '../../../state/smile-edits';
import type { Range } from '../../conventions';
import { whenText } from '../../describe';
import { short } from '../../format';
import { Select } from '../../parts/Choice';
import { PLAIN } from '../../units';
import { useField, useHasMark, useToday } from '../hooks';
import { KnotChart } from '../KnotChart';
import { ListField } from '../schedules/ListField';

const PATH = 'model.smile.slices';
/** The chart shows this much more than the prices and the spot, as a share of their range. */
const MARGIN = 0.08;

function SliceChart({ slice, onChange }: { slice: Slice; onChange(slice: Slice): void }): ReactElement {
  const spot = useField<number>('model.spot');
  const [low, high] = [Math.min(...slice.prices, spot), Math.max(...slice.prices, spot)];
  const room = MARGIN * (high - low || Math.abs(spot) || 1);
  const traceOver = ([from, to]: Range): { times: number[]; values: number[] } => {
    const prices = sortedUnique([
      ...linspace(from, to, 61),
      ...slice.prices.filter((each) => each > from && each < to),
    ]);
    return { times: prices, values: prices.map((price) => factorAt(slice, price)) };
  };
  return (
    <KnotChart
      label="Smile"
      unit={PLAIN}
      places={slice.prices}
      values={slice.factors}
      across={[Math.max(low - room, low / 2), high + room]}
      leastHeight={0.8}
      mostKnots={LIMITS.slicePrices}
      rule={spot}
      traceOver={traceOver}
      tick={(price) => short(price, 3)}
      spoken={(price) => `a price of ${short(price)}`}
      onChange={({ places, values }) =>
        onChange({ ...slice, prices: places, factors: values.map((each) => clamp(each, ...SMILE_RANGES.factor)) })
      }
    />
  );
}

function SliceText({ slices }: Table): ReactElement {
  const [today, volatility] = [useToday(), useField<CurveSpec>('model.volatility')];
  /** The root mean square, which keeps a slice's variance. */
  const volatilityOver = (...ends: Time[]): number => {
    const [from, to] = ends.map((end) => Math.max(yearsTo(end, today), 0));
    const samples = sampleCurve(
      volatility,
      linspace(0.5, 31.5, 32).map((part) => from + (part * (to - from)) / 32),
    );
    return Math.hypot(...samples) / Math.sqrt(samples.length);
  };
  return (
    <ListField
      label="Smile table"
      hint="Paste these three columns, or a grid with the prices along its top. Local volatilities in % become factors."
      lines={[smileTableText(slices)]}
      path={PATH}
      read={(text) => readSmileTable(text, volatilityOver, today)}
      onChange={(read) => setField(PATH, read)}
    />
  );
}

export function SliceEditor({ table }: { table: Table }): ReactElement {
  const { slices } = table;
  const [today, maturity] = [useToday(), useInputs(({ ticket }) => ticket.maturity)];
  const years = slices.map(({ time }) => yearsTo(time, today));
  // Until a slice is chosen, it is the one that holds at the selected expiry.
  const [chosen, setChosen] = useState<number>();
  const index = Math.min(chosen ?? years.filter((time) => time < maturity).length, slices.length - 1);
  const [showsText, setShowsText] = useState(false);
  if (useHasMark((path) => path.startsWith(PATH)) && !showsText) setShowsText(true);

  const [from, to] = [Math.max(years[index - 1] ?? 0, 0), years[index]];
  const middle = Number(((from + to) / 2).toPrecision(4));
  const halfway = today && typeof slices[index].time === 'string' ? dateAfter(today, middle) : middle;
  const canSplit = slices.length < LIMITS.slices && yearsTo(halfway, today) > from && yearsTo(halfway, today) < to;
  const edit = (changed: Slice[]): void => {
    setChosen(index);
    setField(PATH, changed);
  };
  const nameOf = ({ time }: Slice, i: number): string => {
    const when = (end: Time): string => (typeof end === 'string' ? end : `${whenText(end)} y`);
    return i + 1 < slices.length ? `Up to ${when(time)}` : i > 0 ? `After ${when(slices[i - 1].time)}` : 'At all times';
  };
  return (
    <>
      <div className="row">
        <span>Factor on the volatility</span>
        <Select
          bare
          label="Slice"
          value={String(index)}
          options={slices.map((slice, i) => [String(i), nameOf(slice, i)] as const)}
          onChange={(next) => setChosen(Number(next))}
        />
      </div>
      <SliceChart slice={slices[index]} onChange={(slice) => edit(slices.with(index, slice))} />
      <div className="buttons">
        <button
          type="button"
          disabled={!canSplit}
          onClick={() => edit(slices.toSpliced(index, 0, { ...slices[index], time: halfway }))}
        >
          Split slice
        </button>
        <button type="button" disabled={slices.length === 1} onClick={() => edit(slices.toSpliced(index, 1))}>
          Remove slice
        </button>
        <button type="button" aria-expanded={showsText} onClick={() => setShowsText(!showsText)}>
          Paste
        </button>
      </div>
      {showsText ? (
        <SliceText {...table} />
      ) : (
        <p className="hint">Drag a point, or use the arrow keys. Double-click to add or remove.</p>
      )}
    </>
  );
}
