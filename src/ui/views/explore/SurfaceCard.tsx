import { type ComponentType, type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { useDocument } from '../../../state/document';
import { useSurfacePreview } from '../../../state/previews';
import { useCheck, usePinnedSurface, useSurface } from '../../../state/results';
import { pickCell, quantitiesFor, quantityOf, setView, useView } from '../../../state/view';
import { type GridValues, isSurface } from '../../figures/grid';
import { sentence } from '../../format';
import { Segments, Select } from '../../parts/Choice';
import { firstDrawing } from '../../plots/draw-queue';
import { PlotCard } from '../../plots/PlotCard';
import type { SceneProps } from '../../plots/Scene';
import { SurfacePlot } from '../../plots/SurfacePlot';
import { QUANTITY_NAMES } from '../../quantities';
import { gridValuesOf } from './grid-values';
import { isStale, useComparable, useFrameOf } from './hooks';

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
    void firstDrawing
      .then(load)
      .catch(() => ({ trouble: 'The 3-D code failed to load, so the surface is shown in 2-D. Reload to try again.' }))
      .then(setState);
  }, [needed]);
  return state;
}

/** The settled values, and a subscription to those of a drag. */
export function useGridValues(difference: boolean): {
  grid?: GridValues;
  previews(show: (grid: GridValues | undefined) => void): () => void;
} {
  const done = useSurface((surface) => surface.done);
  const pinned = useComparable();
  const frame = useFrameOf(done?.input.scenario);
  const base = difference ? pinned : undefined;
  const grid = useMemo(
    () => (done && frame && (base || !difference) ? gridValuesOf(done.input, done.value, frame, base) : undefined),
    [done, base, difference, frame],
  );
  const { hasSpots, today } = frame ?? {};
  const previews = useCallback(
    (show: (preview: GridValues | undefined) => void) =>
      useSurfacePreview.subscribe(({ done: next }, before) => {
        if (next === before.done) return;
        show(next && gridValuesOf(next.input, next.value, { hasSpots, today, cell: next.input.cell }, base));
      }),
    [base, hasSpots, today],
  );
  return { grid, previews };
}

function Caption({ notes, is3d }: { notes: string[]; is3d: boolean }): ReactElement {
  const preview = useSurfacePreview(({ done }) => done?.value.note);
  const hint = is3d
    ? 'Click to select a cell, and drag to turn. Once clicked, it zooms with the wheel.'
    : 'Click to select a cell.';
  return <>{preview ?? (notes.join(' ') || hint)}</>;
}

function Controls({ is3d }: { is3d: boolean }): ReactElement {
  const scenario = useDocument((state) => state.scenario);
  const isPinned = useDocument(({ pinned }) => pinned !== undefined);
  const quantity = useView((view) => quantityOf(scenario, view));
  const difference = useView((view) => view.difference);
  return (
    <>
      <Select
        bare
        label="Quantity"
        value={quantity}
        options={quantitiesFor(scenario).map((each) => [each, QUANTITY_NAMES[each]] as const)}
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
  const isPinned = useDocument(({ pinned }) => pinned !== undefined);
  const isChecking = useCheck(({ waiting }) => waiting);
  const pinJob = usePinnedSurface();
  const pinFailed = pinJob.fault !== undefined;
  const difference = useView((view) => view.difference) && isPinned && !pinFailed;
  const { grid, previews } = useGridValues(difference);
  const wants3d = useView(({ plot }) => plot === '3d');
  const { Scene, trouble } = useScene(wants3d);
  const is3d = wants3d && !trouble && (!surface.done || isSurface(surface.done.value));
  const hasBlanks = !surface.waiting && !surface.resume && grid?.value.some((row) => row.some(Number.isNaN));
  const notes = [
    ...(wants3d && trouble ? [trouble] : []),
    ...(grid?.isZero
      ? [
          difference
            ? 'Nothing differs from the pin, to within the errors.'
            : 'Every value is zero, to within its error.',
        ]
      : []),
    ...(hasBlanks ? ['A cell is blank where its price does not settle a volatility.'] : []),
    ...(surface.done?.value.notes.map(sentence) ?? []),
  ];
  return (
    <PlotCard
      name="surface"
      label="Surface"
      title={grid?.name ?? 'Surface'}
      scenario={surface.done?.input.scenario}
      controls={<Controls is3d={is3d} />}
      job={surface.progress || surface.resume ? surface : pinJob}
      is3d={is3d}
      caption={<Caption {...{ notes, is3d }} />}
    >
      <SurfacePlot
        {...{ grid, is3d, Scene, previews }}
        stale={isStale(surface)}
        isPricing={surface.waiting}
        isChecking={isChecking}
        onPick={pickCell}
      />
    </PlotCard>
  );
}
