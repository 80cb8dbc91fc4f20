import { type ReactElement, useMemo } from 'react';
import { hasSpotAxis, nearestIndex, selectedCell } from '../../../compute/cells';
import type { Quantity, QuantitySurface } from '../../../compute/jobs';
import { isInProfile } from '../../../compute/quantity-surface';
import type { SurfaceRequest } from '../../../compute/surface';
import type { Cell, Model } from '../../../engine';
import { contractOf, sampleCurve, spotOf } from '../../../engine/inputs';
import { type Slice, useSpotSlice } from '../../../state/cell-results';
import { useInputs } from '../../../state/inputs';
import { useSurface } from '../../../state/results';
import { pickCell } from '../../../state/selection';
import { isStale } from '../../../state/status';
import { type View, useView } from '../../../state/view';
import { conventionsOf } from '../../conventions';
import { type Frame, titlesOf } from '../../figures/grid';
import { type SliceInput, sliceFigure } from '../../figures/slice';
import { asTyped, short } from '../../format';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { type PriceUnit, hasOneUnit, priceUnitOf, shownAs } from '../../quantities';
import { type Pinned, cellText, useFrameOf, usePinned, useStandingWithPin } from './hooks';

const scaled = ({ at, value, error }: Slice, scale: number): Slice => ({
  at,
  value: value.map((each) => scale * each),
  error: error.map((each) => scale * each),
});

/** Each side in its own model's unit. */
function inTheirUnits(
  quantity: Quantity,
  across: string,
  price: PriceUnit,
  [own, model]: [Slice, Model],
  [pinned, pinnedModel]: [Slice?, Model?],
): Pick<SliceInput, 'titles' | 'own' | 'pinned' | 'units'> {
  const [now, then] = [model, pinnedModel ?? model].map((each) => shownAs(quantity, each, price));
  const isAlike = !pinned || hasOneUnit(quantity, model, pinnedModel ?? model);
  return {
    titles: [across, now.title],
    own: scaled(own, now.scale),
    pinned: pinned && scaled(pinned, then.scale),
    units: isAlike ? undefined : { own: now.per, pinned: then.per },
  };
}

type Along = 'strike' | 'maturity';

/** A row or a column of the grid: the nearest to the ticket's option, which is marked only if it lies on it. */
function sliceOf(
  along: Along,
  { input: { quantity, scenario }, value: own }: { input: SurfaceRequest; value: QuantitySurface },
  frame: Frame & Pick<View, 'priceUnit'>,
  pinned?: Pinned,
): SliceInput & { cell: Cell } {
  const cell = selectedCell(scenario, { cell: frame.cell });
  const cut = ({ strikes, maturities, value, valueError }: QuantitySurface): Slice => {
    const [i, k] = [nearestIndex(maturities, cell.maturity), nearestIndex(strikes, cell.strike)];
    const pick = (table: number[][]): number[] => (along === 'strike' ? table[i] : table.map((row) => row[k]));
    return { at: along === 'strike' ? strikes : maturities, value: pick(value), error: pick(valueError) };
  };
  const [across, held] =
    along === 'strike' ? [titlesOf(frame)[0], 'maturity' as const] : [titlesOf(frame)[1], 'strike' as const];
  return {
    ...inTheirUnits(
      quantity,
      across,
      priceUnitOf(scenario, frame.priceUnit),
      [cut(own), scenario.model],
      [pinned && cut(pinned.surface), pinned?.model],
    ),
    today: along === 'maturity' ? frame.today : undefined,
    selected: cell[held] === frame.cell[held] ? frame.cell[along] : undefined,
    cell,
  };
}

function GridSlice({ along }: { along: Along }): ReactElement {
  const done = useSurface((surface) => surface.done);
  const standing = useStandingWithPin();
  const pinned = usePinned();
  const frame = useFrameOf(done?.input.scenario);
  const input = useMemo(() => done && frame && sliceOf(along, done, frame, pinned), [done, pinned, frame, along]);
  const cell = input?.cell;
  const at =
    cell &&
    (along === 'strike'
      ? ` at T = ${short(cell.maturity)}`
      : ` at ${frame?.hasSpots ? 'S' : 'K'} = ${asTyped(cell.strike)}`);
  return (
    <PlotCard
      name={along}
      label={`Slice against ${along}`}
      title={`Against ${along}${at ?? ''}`}
      scenario={done?.input.scenario}
      standing={standing}
      isBrief
    >
      <Drawn
        input={input}
        build={sliceFigure}
        rank="below"
        stale={isStale(standing)}
        onPick={(x) => cell && (along === 'strike' ? pickCell(x, cell.maturity) : pickCell(cell.strike, x))}
      />
    </PlotCard>
  );
}

function SpotSlice(): ReactElement {
  const slice = useSpotSlice();
  const { done } = slice;
  const priceUnit = useView((view) => view.priceUnit);
  const input = useMemo((): SliceInput | undefined => {
    if (!done) return undefined;
    const [{ scenario, quantity, pinned: pin }, { own, pinned }] = [done.input, done.value];
    const { model, option } = scenario;
    return {
      ...inTheirUnits(
        quantity,
        conventionsOf(model).priceLabel,
        priceUnitOf(scenario, priceUnit),
        [own, model],
        [pinned, pin?.model],
      ),
      selected: spotOf(model),
      barriers: contractOf(option).barriers.flatMap(({ level }) => sampleCurve(level, [0])),
    };
  }, [done, priceUnit]);
  const isOfProfile = done !== undefined && isInProfile(done.input.quantity);
  return (
    <PlotCard
      name="spot"
      label="Slice against spot"
      title={`Against spot${done ? ` at ${cellText(done.input.cell, done.input.scenario)}` : ''}`}
      scenario={done?.input.scenario}
      standing={slice}
      details={isOfProfile ? ['this slice by fem'] : []}
      caption={isOfProfile && 'By finite elements, from one backward solve.'}
    >
      <Drawn input={input} build={sliceFigure} rank="below" stale={isStale(slice)} />
    </PlotCard>
  );
}

export function Slices(): ReactElement {
  const hasSpots = useInputs(({ scenario }) => hasSpotAxis(scenario));
  return (
    <>
      {!hasSpots && <GridSlice along="strike" />}
      <GridSlice along="maturity" />
      <SpotSlice />
    </>
  );
}
