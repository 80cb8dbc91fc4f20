import { type ReactElement, useMemo } from 'react';
import type { QuantitySurface } from '../../../compute/jobs';
import { contractOf } from '../../../engine/inputs';
import { type Slice, useSpotSlice } from '../../../state/cell-results';
import { sampleCurve } from '../../../state/curve-edits';
import { spotOf } from '../../../state/markets';
import { useSurface } from '../../../state/results';
import { nearestIndex, setView } from '../../../state/view';
import { conventionsOf } from '../../conventions';
import { MATURITY, STRIKE } from '../../figures/grid';
import { type SliceInput, sliceFigure } from '../../figures/slice';
import { short } from '../../format';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { shownAs } from '../../quantities';
import { cellText, isStale, useCellOn, useComparable, useOwnFault } from './hooks';

const scaled = ({ at, value, error }: Slice, scale: number): Slice => ({
  at,
  value: value.map((each) => scale * each),
  error: error.map((each) => scale * each),
});

function GridSlice({ along }: { along: 'strike' | 'maturity' }): ReactElement {
  const surface = useSurface();
  const { done } = surface;
  const pinned = useComparable();
  const cell = useCellOn(done?.input.scenario);
  const input = useMemo((): SliceInput | undefined => {
    if (!done || !cell) return undefined;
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
      titles: [along === 'strike' ? STRIKE : MATURITY, title],
      own: cut(done.value),
      pinned: pinned && cut(pinned),
      selected: cell[along],
    };
  }, [done, pinned, cell, along]);
  const held = cell && (along === 'strike' ? ` at T = ${short(cell.maturity)}` : ` at K = ${short(cell.strike, 6)}`);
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
        onPick={(x) => cell && setView({ cell: { ...cell, [along]: x } })}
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
      details={done && [cellText(done.input.cell)]}
      job={slice}
      caption={useOwnFault(slice.fault)}
    >
      <Drawn input={input} build={sliceFigure} rank="below" stale={isStale(slice)} />
    </PlotCard>
  );
}

export function Slices(): ReactElement {
  return (
    <>
      <GridSlice along="strike" />
      <GridSlice along="maturity" />
      <SpotSlice />
    </>
  );
}
