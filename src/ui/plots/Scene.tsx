// The one 3-D plot. This file, with Plotly's WebGL code, is a chunk of its own.
import surface from 'plotly.js/lib/surface';
import { type ReactElement, type RefObject, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { EMBED } from '../../state/embed';
import { warn } from '../../state/notices';
import { useOpenings } from '../../state/stored';
import { setView, useView } from '../../state/view';
import type { Figure } from './figure';
import {
  cellUnderPointer,
  correctAim,
  disableCoasting,
  disableRecovery,
  limitZoomStep,
  liveCamera,
} from './live-scene';
import { Plot, type PlotProps } from './Plot';
import { Plotly } from './plotly';

Plotly.register([surface]);

/** Milliseconds for the camera to come to rest after the pointer lets go. */
const SETTLING = 200;

export interface SceneProps extends Pick<PlotProps, 'stale' | 'onPick'> {
  /** Makes the figure with the camera as it then is. A new identity redraws the plot. */
  build?: { make(): Figure };
  onDrawn(): void;
}

/** Plotly takes every wheel step over its canvas. Until the plot is clicked, they are kept for the page; in a frame, always. */
function useEngagement(frame: RefObject<HTMLElement | null>): RefObject<boolean> {
  const isEngaged = useRef(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, passive: true, signal: listening.signal };
    const keep = (event: Event): unknown => isEngaged.current || event.stopPropagation();
    const engage = (value: boolean) => (): void => {
      isEngaged.current = value;
      frame.current?.classList.toggle('engaged', value);
    };
    frame.current?.addEventListener('wheel', keep, options);
    frame.current?.addEventListener(
      'pointerdown',
      ({ pointerType }) => engage(pointerType === 'mouse' && !EMBED)(),
      options,
    );
    frame.current?.addEventListener(
      'pointerleave',
      ({ pointerType, buttons }) => pointerType === 'mouse' && !buttons && engage(false)(),
      { signal: listening.signal },
    );
    addEventListener(
      'pointerdown',
      ({ target }) => frame.current?.contains(target as Node) || engage(false)(),
      options,
    );
    return () => listening.abort();
  }, [frame]);
  return isEngaged;
}

/** Plotly takes every swipe too. One that starts up or down is kept for the page; one that starts sideways turns the plot. */
function useSwipes(frame: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { capture: true, passive: true, signal: listening.signal };
    let start: Touch;
    let isTurning: boolean | undefined;
    frame.current?.addEventListener(
      'touchstart',
      ({ touches }) => ([start, isTurning] = [touches[0], undefined]),
      options,
    );
    frame.current?.addEventListener(
      'touchmove',
      (event) => {
        const [{ screenX, screenY }, another] = event.touches;
        isTurning ??= !another && Math.abs(screenX - start.screenX) > Math.abs(screenY - start.screenY);
        if (!isTurning) event.stopPropagation();
      },
      options,
    );
    return () => listening.abort();
  }, [frame]);
}

/** The user may have turned the plot since the figure was made. */
function withCamera({ data, layout }: Figure): Figure {
  return {
    data,
    layout: { ...layout, scene: { ...layout.scene, camera: useView.getState().camera ?? layout.scene?.camera } },
  };
}

/** Plotly's own memory of the camera loses a drag in progress and the last wheel step, so redraws wait for both. */
export default function Scene({ build, stale, onPick, onDrawn }: SceneProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const isEngaged = useEngagement(frame);
  useSwipes(frame);
  const [held, setHeld] = useState<{ figure?: Figure }>();
  const wasDragged = useRef(false);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  // A lost context cannot be revived, so the next plot is a new one.
  const [losses, setLosses] = useState(0);
  const opening = useOpenings();
  const atHome = useView(({ camera }) => !camera);
  // A camera from a link, or a reset, needs a new figure too.
  const current = useMemo(() => build && { ...build.make(), opening, atHome }, [build, opening, atHome]);
  const afterDrawing = useCallback(
    (drawn: HTMLElement | null) => {
      disableRecovery(drawn);
      disableCoasting(drawn);
      correctAim(drawn);
      onDrawn();
    },
    [onDrawn],
  );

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
      const live = liveCamera(frame.current);
      if (live && moved) setView({ camera: { eye: live.eye, center: live.center, up: live.up } });
      setHeld(undefined);
    }, SETTLING);
  };

  return (
    <div
      className="scene"
      ref={frame}
      onPointerDownCapture={({ clientX: x, clientY: y, pointerType }) => {
        hold();
        const letGo = new AbortController();
        const onUp = ({ type, clientX, clientY }: PointerEvent): void => {
          letGo.abort();
          // The browser cancels the pointer when it starts to scroll. A finger wanders more than a mouse.
          wasDragged.current =
            type === 'pointerup' && Math.hypot(clientX - x, clientY - y) > (pointerType === 'touch' ? 15 : 3);
          release(wasDragged.current);
        };
        for (const event of ['pointerup', 'pointercancel'] as const)
          addEventListener(event, onUp, { signal: letGo.signal });
      }}
      onClick={({ target }) => {
        const cell = !wasDragged.current && target instanceof HTMLCanvasElement && cellUnderPointer(frame.current);
        if (cell) onPick?.(...cell);
      }}
      onMouseMoveCapture={({ buttons }) => buttons && limitZoomStep(frame.current)}
      onWheelCapture={() => {
        if (!isEngaged.current) return;
        limitZoomStep(frame.current);
        hold();
        release(true);
      }}
    >
      <Plot
        key={losses}
        stale={stale}
        rank="slow"
        figure={held ? held.figure : current}
        finish={withCamera}
        afterDrawing={afterDrawing}
      />
      {!atHome && (
        <button type="button" onClick={() => setView({ camera: undefined })}>
          Reset view
        </button>
      )}
    </div>
  );
}
