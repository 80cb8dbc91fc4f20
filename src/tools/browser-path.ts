import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:/Program Files/Google/Chrome/Application/chrome.exe',
];

/** A Chromium that needs no download: Playwright's own, an installed one, or on Linux the one that npm installed. */
export async function browserPath(): Promise<string> {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = [chromium.executablePath(), ...onPath, ...APPLICATIONS].find((path) => existsSync(path));
  if (found) return found;
  if (process.platform !== 'linux')
    throw new Error('No Chromium was found. Install Chrome, or run: npx playwright install chromium');
  return (await import('@sparticuz/chromium')).default.executablePath();
}

/** Lets WebGL run in software where there is no GPU. */
export const BROWSER_ARGS = ['--enable-unsafe-swiftshader'];
