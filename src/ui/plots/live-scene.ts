// Repairs to Plotly's live 3-D scene, to which it has no public way. The browser tests guard this one.
import type { Camera } from '../../state/view';

/** Milliseconds: the most by which Plotly's camera trails the clock at 60 frames a second. */
const USUAL_LAG = 32;

type Move = (time: number, x: number, y: number, z: number) => void;

/** The camera's path in time. */
interface Path {
  rotate: Move;
  pan: Move;
  /** Coasts at the last speed until `time`, and stops there. */
  idle(time: number): void;
}

/** What is under the pointer, as a node of the mesh that Plotly draws. */
interface Hit {
  object: unknown;
  /** The cell's strike, maturity and value, once `handlePick` has seen the hit. */
  traceCoordinate: number[];
}

interface LiveSurface {
  /** How many times finer than the grid the mesh is. */
  dataScaleX: number;
  dataScaleY: number;
  surface: { pick(pixel: unknown): { index: number[] } | null };
  handlePick(hit: Hit): boolean | undefined;
}

interface LiveScene {
  getCamera(): Camera;
  camera?: { view: Path };
  glplot?: { oncontextloss: unknown; selection: Hit };
  traces?: Record<string, LiveSurface>;
}

const sceneIn = (frame: HTMLElement | null): LiveScene | undefined =>
  frame?.querySelector<HTMLElement & { _fullLayout?: { scene?: { _scene?: LiveScene } } }>('.js-plotly-plot')
    ?._fullLayout?.scene?._scene;

export const liveCamera = (frame: HTMLElement | null): Camera | undefined => sceneIn(frame)?.getCamera();

/** Plotly's recovery from a lost context polls without end, and throws once the plot is gone. Any frame may start it. */
export function disableRecovery(frame: HTMLElement | null): void {
  const glplot = sceneIn(frame)?.glplot;
  if (glplot) glplot.oncontextloss = null;
}

const steadied = new WeakSet<Path>();

/** Plotly's camera keeps the pointer's last speed until the next frame, so a late frame flings it. */
export function disableCoasting(frame: HTMLElement | null): void {
  const path = sceneIn(frame)?.camera?.view;
  if (!path || steadied.has(path)) return;
  steadied.add(path);
  for (const name of ['rotate', 'pan'] as const) {
    const move = path[name].bind(path);
    path[name] = (time, ...step) => {
      move(time, ...step);
      path.idle(time);
    };
  }
}

const surfaceIn = (frame: HTMLElement | null): LiveSurface | undefined =>
  Object.values(sceneIn(frame)?.traces ?? {})[0];

/** The strike and maturity that the tooltip names. Plotly tells of a click only if a frame falls within it. */
export function cellUnderPointer(frame: HTMLElement | null): [number, number] | undefined {
  const hit = sceneIn(frame)?.glplot?.selection;
  return hit && surfaceIn(frame)?.handlePick(hit) ? [hit.traceCoordinate[0], hit.traceCoordinate[1]] : undefined;
}

const aimed = new WeakSet<LiveSurface>();

/** Plotly allows for the border that refining adds to a grid, even to one too fine to refine, and so aims a cell short. */
export function correctAim(frame: HTMLElement | null): void {
  const trace = surfaceIn(frame);
  if (!trace || aimed.has(trace)) return;
  aimed.add(trace);
  const pick = trace.surface.pick.bind(trace.surface);
  trace.surface.pick = (pixel) => {
    const hit = pick(pixel);
    if (hit && trace.dataScaleX === 1 && trace.dataScaleY === 1) hit.index = hit.index.map((index) => index + 1);
    return hit;
  };
}

/** Plotly zooms in proportion to the time since its last frame. This, called before each step, bounds that time. */
export function limitZoomStep(frame: HTMLElement | null): void {
  sceneIn(frame)?.camera?.view.idle(performance.now() - USUAL_LAG);
}
