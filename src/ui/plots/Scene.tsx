// The one 3-D plot. This file, with Plotly's WebGL code, is a chunk of its own.
import surface from 'plotly.js/lib/surface';
import { type ReactElement, useMemo, useRef, useState } from 'react';
import { useOpenings } from '../../state/stored';
import { type Camera, setView, useView } from '../../state/view';
import type { Figure } from './figure';
import { Plot, type PlotProps, type Size } from './Plot';
import { Plotly } from './plotly';

Plotly.register([surface]);

const HOME: Camera = {
  eye: { x: 1.45, y: -1.5, z: 0.8 },
  center: { x: -0.04, y: -0.04, z: -0.12 },
  up: { x: 0, y: 0, z: 1 },
};
/** Milliseconds for the camera to come to rest after the pointer lets go. */
const SETTLING = 200;

type Live = HTMLElement & { _fullLayout?: { scene?: { _scene?: { getCamera(): Camera } } } };

/** Plotly fits a scene to its height alone, so in a narrow plot the box is made smaller. */
function withCamera({ data, layout }: Figure, { width, height }: Size): Figure {
  const side = Math.min(1.05, (0.95 * (width - (layout.margin?.r ?? 0))) / height);
  const aspectratio = { x: side, y: side, z: 0.8 * side };
  return {
    data,
    layout: {
      ...layout,
      scene: { ...layout.scene, aspectmode: 'manual', aspectratio, camera: useView.getState().camera ?? HOME },
    },
  };
}

/** Plotly's own memory of the camera loses a drag in progress and the last wheel step, so redraws wait for both. */
export default function Scene({ figure, onPick, ...rest }: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [held, setHeld] = useState<{ figure?: Figure }>();
  const press = useRef({} as { picked?: [number, number] });
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const opening = useOpenings();
  const atHome = useView(({ camera }) => !camera);
  // A new identity redraws the plot, which a camera from a link or a reset needs.
  const current = useMemo(() => figure && { ...figure, opening, atHome }, [figure, opening, atHome]);

  const hold = (): void => {
    clearTimeout(timer.current);
    setHeld((old) => old ?? { figure: current });
  };
  const release = (moved: boolean): void => {
    timer.current = setTimeout(() => {
      const live = frame.current?.querySelector<Live>('.js-plotly-plot')?._fullLayout?.scene?._scene?.getCamera();
      if (live && moved) setView({ camera: { eye: live.eye, center: live.center, up: live.up } });
      else if (press.current.picked) onPick?.(...press.current.picked);
      setHeld(undefined);
    }, SETTLING);
  };

  return (
    <div
      className="scene"
      ref={frame}
      onPointerDownCapture={({ clientX: x, clientY: y }) => {
        press.current = {};
        hold();
        const letGo = new AbortController();
        const onUp = ({ clientX, clientY }: PointerEvent): void => {
          letGo.abort();
          release(Math.hypot(clientX - x, clientY - y) > 3);
        };
        for (const event of ['pointerup', 'pointercancel'] as const)
          addEventListener(event, onUp, { signal: letGo.signal });
      }}
      onWheelCapture={() => {
        hold();
        release(true);
      }}
    >
      <Plot
        {...rest}
        figure={held ? held.figure : current}
        finish={withCamera}
        onPick={(x, y) => (press.current.picked = [x, y])}
      />
      {!atHome && (
        <button type="button" onClick={() => setView({ camera: undefined })}>
          Reset view
        </button>
      )}
    </div>
  );
}
