import { type ComponentType, type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { EMBED } from '../../../state/embed';
import { useInputs } from '../../../state/inputs';
import { usePinnedSurface } from '../../../state/pin';
import { useSurfacePreview } from '../../../state/previews';
import { useCheck, useSurface } from '../../../state/results';
import { pickCell } from '../../../state/selection';
import { isRunning, isStale } from '../../../state/status';
import { quantitiesFor, quantityOf, setView, useView } from '../../../state/view';
import { noteText } from '../../faults';
import { type GridValues, isSurface } from '../../figures/grid';
import { Segments, Select } from '../../parts/Choice';
import { Explained } from '../../parts/Explained';
import { firstDrawing } from '../../plots/draw-queue';
import { PlotCard } from '../../plots/PlotCard';
import type { SceneProps } from '../../plots/Scene';
import { SurfacePlot } from '../../plots/SurfacePlot';
import { hasOneUnit, shownAs } from '../../quantities';
import { gridValuesOf, hasCells } from './grid-values';
import { useFrameOf, usePinned, useStandingWithPin } from './hooks';

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return Boolean(context);
}

interface SceneState {
  Scene?: ComponentType<SceneProps>;
  /** Why there can be no 3-D plot. */
  trouble?: string;
}

/** The 3-D code loads once it is wanted, and only after the first plot is up. */
function useScene(wanted: boolean): SceneState {
  const [state, setState] = useState<SceneState>({});
  const needed = wanted && !state.Scene && !state.trouble;
  useEffect(() => {
    if (!needed) return;
    const load = async (): Promise<SceneState> =>
      hasWebGl()
        ? { Scene: (await import('../../plots/Scene')).default }
        : { trouble: 'This browser has no WebGL, so the surface is shown in 2-D.' };
    // A frame has no other plot to wait for.
    void (EMBED ? Promise.resolve() : firstDrawing)
      .then(load)
      .catch(() => ({ trouble: 'The 3-D code failed to load, so the surface is shown in 2-D. Reload to try again.' }))
      .then(setState);
  }, [needed]);
  return state;
}

/** Whether the surface is shown less the pinned one; or else, if that was asked for, why it is not. */
function useDifference(): { isShown: boolean; note?: string } {
  const { scenario, pinned } = useInputs();
  const [isAsked, quantity] = [useView((view) => view.difference), useView((view) => quantityOf(scenario, view))];
  const hasFailed = usePinnedSurface(({ fault }) => fault !== undefined);
  if (!isAsked || !pinned || hasFailed) return { isShown: false };
  if (hasOneUnit(quantity, scenario.model, pinned.model)) return { isShown: true };
  const [now, then] = [scenario, pinned].map(({ model }) => shownAs(quantity, model).per);
  return { isShown: false, note: `This ${quantity} is ${now} and the pinned one ${then}, so they have no difference.` };
}

/** The settled values, with a note if they are not the difference that was asked for; and those of a drag. */
export function useGridValues(): {
  grid?: GridValues;
  note?: string;
  previews(show: (grid: GridValues | undefined) => void): () => void;
} {
  const done = useSurface((surface) => surface.done);
  const [pinned, { isShown: difference, note }] = [usePinned(), useDifference()];
  const frame = useFrameOf(done?.input.scenario);
  const base = difference && pinned?.isAlike ? pinned.surface : undefined;
  const grid = useMemo(
    () => (done && frame && (base || !difference) ? gridValuesOf(done.input, done.value, frame, base) : undefined),
    [done, base, difference, frame],
  );
  const { hasSpots, today, priceUnit } = frame ?? {};
  const previews = useCallback(
    (show: (preview: GridValues | undefined) => void) => {
      // The pin is not priced during a drag, so a drag of the grid has no difference to show.
      const shown = ({ done: preview }: ReturnType<typeof useSurfacePreview.getState>): typeof preview =>
        preview && (base ? hasCells(base, preview.value) : !difference) ? preview : undefined;
      return useSurfacePreview.subscribe((state, before) => {
        const next = shown(state);
        if (next === shown(before)) return;
        show(next && gridValuesOf(next.input, next.value, { hasSpots, today, priceUnit, cell: next.input.cell }, base));
      });
    },
    [base, difference, hasSpots, today, priceUnit],
  );
  return { grid, note, previews };
}

function Caption({ notes, is3d }: { notes: string[]; is3d: boolean }): ReactElement {
  // What was said of the settled surface may not hold of one that is being dragged.
  const preview = useSurfacePreview(
    ({ done }) => done && (done.value.note ?? done.value.notes.map(noteText).join(' ')),
  );
  const hint = is3d
    ? `Click to select a cell, and drag to turn.${EMBED ? '' : ' Once clicked, it zooms with the wheel.'}`
    : 'Click to select a cell.';
  return <Explained text={(preview ?? notes.join(' ')) || hint} />;
}

function Controls({ is3d }: { is3d: boolean }): ReactElement {
  const scenario = useInputs((state) => state.scenario);
  const isPinned = useInputs(({ pinned }) => pinned !== undefined);
  const quantity = useView((view) => quantityOf(scenario, view));
  const difference = useView((view) => view.difference);
  return (
    <>
      <Select
        bare
        label="Quantity"
        value={quantity}
        options={quantitiesFor(scenario).map((each) => [each, shownAs(each, scenario.model).name] as const)}
        onChange={(next) => setView({ quantity: next })}
      />
      {isPinned && (
        <Segments
          label="Against the pin"
          value={difference ? 'difference' : 'value'}
          options={{ value: 'Value', difference: 'Difference' }}
          onChange={(next) => setView({ difference: next === 'difference' })}
        />
      )}
      <Segments
        label="Projection"
        value={is3d ? '3d' : '2d'}
        options={{ '3d': '3-D', '2d': '2-D' }}
        onChange={(plot) => setView({ plot })}
      />
    </>
  );
}

export function SurfaceCard(): ReactElement {
  const surface = useSurface();
  const withPin = useStandingWithPin();
  const isChecking = useCheck(isRunning);
  const { grid, note, previews } = useGridValues();
  // Only a difference waits for the pin's surface.
  const standing = grid && !grid.signed ? surface : withPin;
  const wants3d = useView(({ plot }) => plot === '3d');
  const { Scene, trouble } = useScene(wants3d && (!EMBED || EMBED.plot === 'surface'));
  const is3d = wants3d && !trouble && (!surface.done || isSurface(surface.done.value));
  const hasBlanks = !isStale(standing) && grid?.value.some((row) => row.some(Number.isNaN));
  const notes = [
    ...(wants3d && trouble ? [trouble] : []),
    ...(note ? [note] : []),
    ...(grid?.isZero
      ? [
          grid.signed
            ? 'Nothing differs from the pin, to within the errors.'
            : 'Every value is zero, to within its error.',
        ]
      : []),
    ...(hasBlanks ? ['A cell is blank where its price does not settle a volatility.'] : []),
    ...(surface.done?.value.notes.map(noteText) ?? []),
  ];
  return (
    <PlotCard
      name="surface"
      label="Surface"
      title={grid?.name ?? 'Surface'}
      scenario={surface.done?.input.scenario}
      controls={<Controls is3d={is3d} />}
      standing={standing}
      is3d={is3d}
      caption={<Caption {...{ notes, is3d }} />}
    >
      <SurfacePlot
        {...{ grid, is3d, Scene, previews }}
        stale={isStale(standing)}
        isPricing={isRunning(surface)}
        isChecking={isChecking}
        onPick={pickCell}
      />
    </PlotCard>
  );
}
