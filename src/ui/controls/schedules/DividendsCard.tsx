// A scenario always lists its dividends. A list that happens to be regular is edited as its pattern.
import { type ReactElement, useState } from 'react';
import { LIMITS } from '../../../engine/inputs';
import { yearsTo } from '../../../state/dates';
import { setField, useDocument } from '../../../state/document';
import { spotOf } from '../../../state/markets';
import {
  type Dividend,
  PATTERNS,
  type Pattern,
  patternOfDividends,
  readDividends,
  regularDividends,
} from '../../../state/schedule-edits';
import { Segments, Select } from '../../parts/Choice';
import { PERCENT, PLAIN, shown } from '../../units';
import { CardHead } from '../CardHead';
import { FieldFault } from '../FieldFault';
import { useHorizon, useProblem, useToday, useWritten } from '../hooks';
import { Offers } from '../Offers';
import { Slider } from '../Slider';
import { TimeSlider, timeText } from '../TimeField';
import { ListField } from './ListField';
import { PATTERN_NAMES } from './pattern-names';

const PATH = 'model.dividends';

const lineOf = ({ time, amount, share }: Dividend): string =>
  [timeText(time, 12), amount ?? (share === undefined ? 0 : []), share === undefined ? [] : `${shown(share, PERCENT)}%`]
    .flat()
    .join('\t');

function Regular({ dividends, pattern }: { dividends: Dividend[]; pattern: Pattern }): ReactElement {
  const [today, horizon, invalid] = [useToday(), useHorizon(), useProblem(PATH) !== undefined];
  const scale = useDocument((state) => state.scale);
  const [first, every] = [dividends[0], PATTERNS[pattern]];
  const isCash = first.share === undefined;
  const setSize = (size: Omit<Dividend, 'time'>): void =>
    setField(
      PATH,
      dividends.map(({ time }) => ({ time, ...size })),
    );
  const convert = (kind: string): void => {
    const spot = Math.abs(spotOf(useDocument.getState().scenario.model)) || 1;
    const size = kind === 'cash' ? spot * (first.share ?? 0) : (first.amount ?? 0) / spot;
    setSize({ [kind === 'cash' ? 'amount' : 'share']: Number(size.toPrecision(3)) });
  };
  const start = (time: Dividend['time']): void =>
    setField(PATH, regularDividends({ ...first, time }, every, horizon, today));
  const endsEarly = yearsTo(dividends.at(-1)!.time, today) + every < horizon && dividends.length < LIMITS.dividends;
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
        caption="Each"
        unit={isCash ? PLAIN : PERCENT}
        range={[0, 0.2 * every * (isCash ? scale : 1)]}
        value={first.share ?? first.amount ?? 0}
        invalid={invalid}
        onChange={(size) => setSize(isCash ? { amount: size } : { share: size })}
      />
      <TimeSlider
        label="First dividend"
        caption="First"
        range={[every / 25, every]}
        value={first.time}
        onChange={start}
      />
      <Offers of={{ 'Continue to the last maturity': endsEarly && (() => start(first.time)) }} />
    </>
  );
}

export default function DividendsCard(): ReactElement {
  const dividends = useWritten<Dividend[] | undefined>(PATH) ?? [];
  const [today, horizon, invalid] = [useToday(), useHorizon(), useProblem(PATH) !== undefined];
  const [wantsList, setWantsList] = useState(false);
  const pattern = patternOfDividends(dividends, today);
  const form = wantsList || !pattern ? 'list' : pattern;
  const setForm = (next: Pattern | 'list'): void => {
    setWantsList(next === 'list');
    if (next === 'list' || next === pattern) return;
    const { time = PATTERNS[next], amount = 0, share } = dividends.at(0) ?? {};
    // The same in a year.
    const each = (size: number): number =>
      Number((pattern ? (size * PATTERNS[next]) / PATTERNS[pattern] : size).toPrecision(3));
    const first = share === undefined ? { time, amount: each(amount) } : { time, share: each(share) };
    setField(PATH, regularDividends(first, PATTERNS[next], horizon, today));
  };
  return (
    <div className="curve-card" role="group" aria-label="Dividends">
      <CardHead title="Dividends" removal={['Remove dividends', () => setField(PATH, undefined)]}>
        <Select
          bare
          label="Dividends pattern"
          value={form}
          options={{ ...PATTERN_NAMES, list: 'List' }}
          onChange={setForm}
        />
      </CardHead>
      {form === 'list' ? (
        <ListField
          label="Dividends list"
          hint="On each line, a time and an amount: 0.6, or 1.5%. Two columns can be pasted."
          lines={dividends.map(lineOf)}
          invalid={invalid}
          read={(text) => readDividends(text, today)}
          onChange={(list) => {
            setWantsList(true);
            setField(PATH, list);
          }}
        />
      ) : (
        <Regular dividends={dividends} pattern={form} />
      )}
      <FieldFault path={PATH} label="Dividends:" />
    </div>
  );
}
