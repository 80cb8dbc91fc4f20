// How long a first visit waits for its plots, and then for a preset. It asks only what every release has on its page.
import type { Browser, Page } from 'playwright';

export const PRESETS = ["An American call's boundary", 'An FX double knock-out', 'A bond barrier'];
export const WAITS = [
  'first plot',
  'all three plots',
  'all three, with the surface ready to turn',
  ...PRESETS.map((name) => `preset: ${name}`),
];

/** Runs in the page. The page's time at the first frame in which `count` of the three main plots are drawn and current. */
function whenDrawn([count, mayStandIn]: readonly [number, boolean]): Promise<number> {
  const isDrawn = (name: string): boolean => {
    const figure = document.querySelector(`figure[aria-label=${name}]`);
    if (mayStandIn && figure?.querySelector('.stand-in:not([hidden])')) return true;
    const isBusy = figure?.matches(':has([aria-busy=true])');
    return !isBusy && Boolean(figure?.querySelector(name === 'Surface' ? '.gl-container canvas' : '.main-svg .xtick'));
  };
  return new Promise((resolve) => {
    const look = (): unknown =>
      ['Surface', 'Error', 'Boundary'].filter(isDrawn).length >= count
        ? resolve(performance.now())
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
}

async function presetWait(page: Page, name: string): Promise<number> {
  await page.waitForTimeout(1500);
  await page.getByRole('button', { name: 'Presets' }).click();
  const start = await page.getByRole('button', { name }).evaluate((button: HTMLElement) => {
    const now = performance.now();
    button.click();
    return now;
  });
  return (await page.evaluate(whenDrawn, [3, false] as const)) - start;
}

/** In seconds, in the order of `WAITS`. */
export async function waits(browser: Browser, site: string): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
  await page.goto(site, { waitUntil: 'commit' });
  const times = await Promise.all(
    (
      [
        [1, true],
        [3, true],
        [3, false],
      ] as const
    ).map((wanted) => page.evaluate(whenDrawn, wanted)),
  );
  for (const name of PRESETS) times.push(await presetWait(page, name));
  await page.close();
  return times.map((time) => time / 1000);
}
