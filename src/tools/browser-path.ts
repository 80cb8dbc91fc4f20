import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
];

const onPath = (names: string[]): string[] =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

/** An installed Chromium. The headless shell comes first: it opens a page in half the time of a whole browser. */
export function browserPath(): string {
  const found = [
    ...onPath(['chromium-headless-shell']),
    chromium.executablePath(),
    ...onPath(NAMES),
    ...APPLICATIONS,
  ].find(existsSync);
  if (!found)
    throw new Error('No Chromium was found. Install Chromium or Chrome, or run: npx playwright install chromium');
  return found;
}

/** Lets WebGL run in software where there is no GPU. */
export const BROWSER_ARGS = ['--enable-unsafe-swiftshader'];
