// The one 3-D plot. This file, with Plotly's WebGL code, is a chunk of its own.
import surface from 'plotly.js/lib/surface';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { warn } from '../../state/notices';
import { useOpenings } from '../../state/stored';
import { type Camera, setView, useView } from '../../state/view';
import type { Figure } from './figure';
import { Plot, type PlotProps, type Size } from './Plot';
import { Plotly } from './plotly';

Plotly.register([surface]);

/** Milliseconds for the camera to come to rest after the pointer lets go. */
const SETTLING = 200;
/** Pixels that the axis titles need beside the box. They do not shrink with it. */
const TITLES = 100;

interface LiveScene {
  getCamera(): Camera;
  glplot?: { oncontextloss: unknown };
}

/** Plotly has no public way to the live scene. The browser tests guard this one. */
const sceneIn = (frame: HTMLElement | null): LiveScene | undefined =>
  frame?.querySelector<HTMLElement & { _fullLayout?: { scene?: { _scene?: LiveScene } } }>('.js-plotly-plot')
    ?._fullLayout?.scene?._scene;

/** Plotly's recovery from a lost context polls without end, and throws once the plot is gone. Any frame may start it. */
function disableRecovery(frame: HTMLElement | null): void {
  const glplot = sceneIn(frame)?.glplot;
  if (glplot) glplot.oncontextloss = null;
}

/** Plotly fits a scene to its height alone, so in a narrow plot the box is made smaller. */
function withCamera({ data, layout }: Figure, { width, height }: Size): Figure {
  const room = Math.max(width / 3, width - (layout.margin?.r ?? 0) - TITLES);
  const side = Math.min(1.08, (1.25 * room) / height) * Math.min(1, 0.7 + height / 1800);
  const aspectratio = { x: side, y: side, z: 0.86 * side };
  return {
    data,
    layout: {
      ...layout,
      scene: {
        ...layout.scene,
        aspectmode: 'manual',
        aspectratio,
        camera: useView.getState().camera ?? layout.scene?.camera,
      },
    },
  };
}

/** Plotly's own memory of the camera loses a drag in progress and the last wheel step, so redraws wait for both. */
export default function Scene({ figure, onPick, ...rest }: PlotProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [held, setHeld] = useState<{ figure?: Figure }>();
  const press = useRef({} as { picked?: [number, number] });
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  // A lost context cannot be revived, so the next plot is a new one.
  const [losses, setLosses] = useState(0);
  const opening = useOpenings();
  const atHome = useView(({ camera }) => !camera);
  // A new identity redraws the plot, which a camera from a link or a reset needs.
  const current = useMemo(() => figure && { ...figure, opening, atHome }, [figure, opening, atHome]);

  useEffect(() => {
    const listening = new AbortController();
    const onLost = (): void => {
      setView({ plot: '2d' });
      warn('The browser took away the WebGL context, so the surface is shown in 2-D.', {
        action: { label: 'Try 3-D again', run: () => setView({ plot: '3d' }) },
      });
      setLosses((count) => count + 1);
    };
    frame.current?.addEventListener('webglcontextlost', onLost, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);

  const hold = (): void => {
    clearTimeout(timer.current);
    setHeld((old) => old ?? { figure: current });
  };
  const release = (moved: boolean): void => {
    timer.current = setTimeout(() => {
      const live = sceneIn(frame.current)?.getCamera();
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
        key={losses}
        {...rest}
        figure={held ? held.figure : current}
        finish={withCamera}
        afterDrawing={disableRecovery}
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
