import { type ReactElement, useMemo } from 'react';
import type { QuantitySurface } from '../../../compute/jobs';
import { contractOf } from '../../../engine/inputs';
import { type Slice, useSpotSlice } from '../../../state/cell-results';
import { hasSpotAxis, nearestIndex } from '../../../state/cells';
import { sampleCurve } from '../../../state/curve-edits';
import { useDocument } from '../../../state/document';
import { spotOf } from '../../../state/markets';
import { useSurface } from '../../../state/results';
import { pickCell } from '../../../state/view';
import { conventionsOf } from '../../conventions';
import { titlesOf } from '../../figures/grid';
import { type SliceInput, sliceFigure } from '../../figures/slice';
import { short } from '../../format';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { shownAs } from '../../quantities';
import { cellText, isStale, useComparable, useFrameOf, useOwnFault } from './hooks';

const scaled = ({ at, value, error }: Slice, scale: number): Slice => ({
  at,
  value: value.map((each) => scale * each),
  error: error.map((each) => scale * each),
});

function GridSlice({ along }: { along: 'strike' | 'maturity' }): ReactElement {
  const surface = useSurface();
  const { done } = surface;
  const pinned = useComparable();
  const frame = useFrameOf(done?.input.scenario);
  const cell = frame?.cell;
  const input = useMemo((): SliceInput | undefined => {
    if (!done || !frame) return undefined;
    const { cell } = frame;
    const { scale, title } = shownAs(done.input.quantity, done.input.scenario.model);
    const cut = ({ strikes, maturities, value, valueError }: QuantitySurface): Slice => {
      const [i, k] = [nearestIndex(maturities, cell.maturity), nearestIndex(strikes, cell.strike)];
      const pick = (table: number[][]): number[] => (along === 'strike' ? table[i] : table.map((row) => row[k]));
      return scaled(
        { at: along === 'strike' ? strikes : maturities, value: pick(value), error: pick(valueError) },
        scale,
      );
    };
    return {
      titles: [titlesOf(frame)[along === 'strike' ? 0 : 1], title],
      today: along === 'maturity' ? frame.today : undefined,
      own: cut(done.value),
      pinned: pinned && cut(pinned),
      selected: cell[along],
    };
  }, [done, pinned, frame, along]);
  const held =
    cell &&
    (along === 'strike'
      ? ` at T = ${short(cell.maturity)}`
      : ` at ${frame.hasSpots ? 'S' : 'K'} = ${short(cell.strike, 6)}`);
  return (
    <PlotCard
      name={along}
      label={`Slice against ${along}`}
      title={`Against ${along}${held ?? ''}`}
      scenario={done?.input.scenario}
    >
      <Drawn
        input={input}
        build={sliceFigure}
        rank="below"
        stale={isStale(surface)}
        onPick={(x) => cell && (along === 'strike' ? pickCell(x, cell.maturity) : pickCell(cell.strike, x))}
      />
    </PlotCard>
  );
}

function SpotSlice(): ReactElement {
  const slice = useSpotSlice();
  const { done } = slice;
  const input = useMemo((): SliceInput | undefined => {
    if (!done) return undefined;
    const { model, option } = done.input.scenario;
    const { scale, title } = shownAs(done.input.quantity, model);
    const { own, pinned } = done.value;
    return {
      own: scaled(own, scale),
      pinned: pinned && scaled(pinned, scale),
      titles: [conventionsOf(model).priceLabel, title],
      selected: spotOf(model),
      barriers: contractOf(option).barriers.flatMap(({ level }) => sampleCurve(level, [0])),
    };
  }, [done]);
  return (
    <PlotCard
      name="spot"
      label="Slice against spot"
      title="Against spot"
      scenario={done?.input.scenario}
      details={done && [cellText(done.input.cell, done.input.scenario)]}
      job={slice}
      caption={useOwnFault(slice.fault)}
    >
      <Drawn input={input} build={sliceFigure} rank="below" stale={isStale(slice)} />
    </PlotCard>
  );
}

export function Slices(): ReactElement {
  const hasSpots = useDocument(({ scenario }) => hasSpotAxis(scenario));
  return (
    <>
      {!hasSpots && <GridSlice along="strike" />}
      <GridSlice along="maturity" />
      <SpotSlice />
    </>
  );
}
