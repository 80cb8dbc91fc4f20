import { type ComponentType, type ReactElement, useEffect, useMemo, useState } from 'react';
import { useDocument } from '../../../state/document';
import { usePinnedSurface, useSurface } from '../../../state/results';
import { quantitiesFor, quantityOf, setView, useView } from '../../../state/view';
import { QUANTITY_NAMES } from '../../describe';
import { type GridValues, contourFigure, isSurface, sceneFigure } from '../../figures/grid';
import { sentence } from '../../format';
import { Segments, Select } from '../../parts/Choice';
import { firstDrawing } from '../../plots/draw-queue';
import { Drawn } from '../../plots/Drawn';
import type { PlotProps } from '../../plots/Plot';
import { PlotCard } from '../../plots/PlotCard';
import { isStale, useCellOn, useComparable } from './hooks';

export const pickCell = (strike: number, maturity: number): void => setView({ cell: { strike, maturity } });

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return Boolean(context);
}

interface SceneState {
  Scene?: ComponentType<PlotProps>;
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

function useGridValues(difference: boolean): GridValues | undefined {
  const done = useSurface((surface) => surface.done);
  const pinned = useComparable();
  const cell = useCellOn(done?.input.scenario);
  const base = difference ? pinned : undefined;
  return useMemo(() => {
    if (!done || !cell || (difference && !base)) return undefined;
    const { strikes, maturities, value, valueError } = done.value;
    const name = QUANTITY_NAMES[done.input.quantity];
    const common = { strikes, maturities, cell, isPut: done.input.scenario.option.right === 'put' };
    if (!base) return { ...common, name, value, error: valueError };
    const change = value.map((row, i) => row.map((own, k) => own - base.value[i][k]));
    const error = valueError.map((row, i) => row.map((own, k) => own + base.valueError[i][k]));
    return { ...common, name: `${name} less pinned`, value: change, error, signed: true };
  }, [done, base, difference, cell]);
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
        options={quantitiesFor(scenario.option).map((each) => [each, QUANTITY_NAMES[each]] as const)}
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
  const pinJob = usePinnedSurface();
  const pinFailed = pinJob.fault !== undefined;
  const difference = useView((view) => view.difference) && isPinned && !pinFailed;
  const grid = useGridValues(difference);
  const wants3d = useView(({ plot }) => plot === '3d');
  const { Scene, trouble } = useScene(wants3d);
  const is3d = wants3d && !trouble && (!surface.done || isSurface(surface.done.value));
  const common = { input: grid, stale: isStale(surface), urgent: true, onPick: pickCell };
  const notes = [...(wants3d && trouble ? [trouble] : []), ...(surface.done?.value.notes.map(sentence) ?? [])];
  return (
    <PlotCard
      className="surface"
      label="Surface"
      title={grid?.name ?? 'Surface'}
      scenario={surface.done?.input.scenario}
      controls={<Controls is3d={is3d} />}
      job={surface.progress || surface.resume ? surface : pinJob}
      is3d={is3d}
      caption={
        notes.length > 0
          ? notes.join(' ')
          : `Click to select a cell.${is3d ? ' Drag to turn, and scroll to zoom.' : ''}`
      }
    >
      {/* The 3-D plot outlives its spells out of sight: a page has few WebGL contexts to spend. */}
      <div className="layer" hidden={!is3d}>
        {Scene && <Drawn as={Scene} build={sceneFigure} {...common} input={is3d ? grid : undefined} />}
      </div>
      {!is3d && <Drawn build={contourFigure} {...common} />}
      {is3d && !Scene && <div className="plot" aria-busy="true" />}
    </PlotCard>
  );
}
