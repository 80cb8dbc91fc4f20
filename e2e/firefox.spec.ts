// Playwright drives only its own build of Firefox, so Debian's is driven with Puppeteer.
import { existsSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { PAPER, expect, linkTo, test } from './fixtures';

const FIREFOX = '/usr/bin/firefox-esr';

test.skip(!existsSync(FIREFOX), 'firefox-esr is not installed');

test("Firefox prices and draws the paper's test, and follows a slider", async ({ site }) => {
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath: FIREFOX });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(site + linkTo({ ...PAPER.scenario, view: { plot: '2d' } }));
    const drawn = (name) =>
      page.evaluate((label) => document.querySelector(`[aria-label=${label}] .js-plotly-plot`)?.['data']?.[0], name);
    const corner = async () => (await drawn('Surface'))?.z[3][0] ?? NaN;
    await expect.poll(corner).toBeCloseTo(PAPER.expected.price[3][0], 5);
    await expect.poll(async () => (await drawn('Error'))?.z.length).toBe(4);
    await expect.poll(async () => (await drawn('Boundary'))?.y[0]).toBeCloseTo(90, 10);
    await page.focus('[type=range][aria-label="Volatility today"]');
    await page.keyboard.press('PageDown');
    await expect.poll(corner).toBeGreaterThan(1.2 * PAPER.expected.price[3][0]);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
