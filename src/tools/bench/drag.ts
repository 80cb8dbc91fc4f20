// Drags a slider with real pointer events, and records when each move was made and each frame painted.
import type { Page } from 'playwright';

interface Targets {
  surface: string;
  slider: string;
}

interface Moment {
  time: number;
  value: number;
}

export interface Recording {
  /** The slider's value after each move that changed it. */
  inputs: Moment[];
  /** The price shown at the first strike and the last maturity. */
  frames: Moment[];
}

const MOVES = 135;

/** Runs in the page. */
function record({ surface, slider }: Targets): Recording {
  const plot = document.querySelector(surface) as unknown as {
    data: { z: number[][] }[];
    on(event: string, listener: () => void): void;
  };
  const input = document.querySelector(slider) as HTMLInputElement;
  const recording: Recording = { inputs: [], frames: [] };
  // A busy page gets several moves as one event. Each counts from when it was made.
  let moves: PointerEvent[] = [];
  input.addEventListener('pointermove', (event) => (moves = event.getCoalescedEvents()));
  input.addEventListener('input', () => {
    for (const { timeStamp } of moves.splice(0)) recording.inputs.push({ time: timeStamp, value: input.valueAsNumber });
  });
  plot.on('plotly_afterplot', () => {
    const value = plot.data[0].z.at(-1)?.[0] ?? NaN;
    const painted = (): unknown => recording.frames.push({ time: performance.now(), value });
    // The first task after the frame. A timer could be held up by the next drawing.
    requestAnimationFrame(() => void scheduler.postTask(painted, { priority: 'user-blocking' }));
  });
  return recording;
}

/** Left to right, at `rate` moves a second whether or not the page keeps up. */
export async function drag(page: Page, targets: Targets, rate: number): Promise<Recording> {
  const slider = page.locator(targets.slider);
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await slider.boundingBox())!;
  const moveTo = (step: number): Promise<void> =>
    page.mouse.move(x + width * (0.25 + (0.7 * step) / MOVES), y + height / 2);
  await moveTo(0);
  await page.mouse.down();
  const recording = await page.evaluateHandle(record, targets);
  const start = performance.now();
  const sent: Promise<void>[] = [];
  for (let step = 1; step <= MOVES; step++) {
    await new Promise((resume) => setTimeout(resume, start + (1000 * step) / rate - performance.now()));
    sent.push(moveTo(step));
  }
  await Promise.all(sent);
  await page.waitForTimeout(1000);
  return recording.jsonValue();
}
