// A table of different trades: checked, and opened as a position.
import { STOCK, blackScholes } from './closed-forms';
import { button, dropFile, expect, field, inLink, open, radio, settle, test, traces, type } from './fixtures';

const BARRIER = { ...STOCK, option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } };
const call = (options = {}) => blackScholes(100, 1, options);
const vega = (call({ volatility: 0.3001 }) - call({ volatility: 0.2999 })) / 0.02;
const TABLE = [
  'Trade ID,Quantity,Product,Barrier,Vol,Strike,Maturity,Price,Vega',
  `<b>A</b>,2,European call,,30%,100,1,${call({ volatility: 0.3 }) * 1.0005},${vega}`,
  'B,-1,Asian call,,30%,100,1,5,0',
  'C,5,UOC,90,30%,100,1,0,0',
].join('\n');

test('a mix of trades is checked on its own markets and Greeks, to a relative tolerance', async ({ page }) => {
  await open(page, BARRIER);
  await page.getByRole('tab', { name: 'Check' }).click();
  await field(page, 'Or paste a table of prices').fill(TABLE);
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await expect(verdict.getByRole('status')).toContainText('Fail 1 of 2 prices');
  await expect(verdict.getByRole('list', { name: 'Rows not checked' })).toContainText('"Asian call" under "Product"');
  await page.getByLabel('Take the market from each row').check();
  await radio(page, 'Of our price').check();
  await page.getByLabel('Check the Greeks too').check();
  await button(verdict, 'per 1%').click();
  await expect(verdict.getByRole('status')).toContainText(
    'Incomplete All 2 prices checked are within 0.1%; all 2 Greeks',
  );
  await expect(verdict.getByRole('row').nth(1)).toContainText(/^2<b>A<\/b>European call.*\+0\.0500%/);
  await settle(page);
  expect((await traces(page, 'Gaps'))[0].z[0][0]).toBeCloseTo(0.05, 6);
  await type(page, 'Tolerance', '0.01');
  await expect(verdict.getByRole('status')).toContainText('Fail 1 of 2 prices differs by more than 0.01%');
  await button(page, 'Open as a position…').click();
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('2 legs');
});

test('dropped anywhere, it becomes a position in one undo step', async ({ page }) => {
  await open(page, BARRIER);
  await dropFile(page, 'book.csv', Buffer.from(TABLE));
  const dialog = page.getByRole('dialog', { name: 'Open trades as a position' });
  await expect(dialog.getByRole('list', { name: 'Rows left out' })).toContainText('Line 3');
  await button(dialog, 'Apply').click();
  // The barrier of the other leg has been hit.
  await expect(page.getByRole('table', { name: 'Legs' }).getByRole('row', { name: /^Net/ })).toContainText(
    (2 * call()).toFixed(6).slice(0, 5),
  );
  await expect.poll(() => inLink(page.url()).position?.map(({ id }) => id)).toEqual(['<b>A</b>', 'C']);
  await button(page.locator('header'), 'Undo').click();
  await expect.poll(() => inLink(page.url()).position).toBeUndefined();
});

test('the race shows error against grid size, with the observed order', async ({ page }) => {
  await open(page, { ...STOCK, strikes: [100], maturities: [1] });
  await page.getByRole('tab', { name: 'Race' }).click();
  await radio(page, 'Grid size').check();
  const ofFd = async () => (await traces(page, 'Race')).find(({ name }) => /^fd\b(?!-)/.test(name));
  await expect.poll(async () => (await ofFd())?.x, { timeout: 40_000 }).toEqual([76, 151, 301, 601, 1201, 2401]);
  await expect(page.locator('.legendtext', { hasText: /^fd, order (1\.9|2\.[01])$/ })).toBeVisible();
});
