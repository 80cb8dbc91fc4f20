import AxeBuilder from '@axe-core/playwright';
import { workbookOf } from '../src/testing/workbook';
import { AT_THE_MONEY, DEEP, call, deep, expectHereAndByLink } from './closed-forms';
import { button, expect, expectPlotted, field, open, plotted, select, test, type } from './fixtures';

const upload = (page, name, buffer) =>
  page
    .getByLabel('Choose or drop a file')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });

const preview = (page) => page.getByRole('region', { name: 'Preview' });

const asZeroRates = (page) => select(page, 'Kind of quote').selectOption('Zero rates');

async function importRate(page, content) {
  await open(page, DEEP);
  await button(page, 'Import Rate').click();
  await upload(page, 'quotes.csv', content);
  await asZeroRates(page);
}

async function applyAndExpect(page, expected) {
  await expect(preview(page)).toHaveAttribute('aria-busy', 'false');
  await button(page, 'Apply').click();
  await expectPlotted(page, expected, 1e-9);
}

test('a table is pasted from a spreadsheet', async ({ page }) => {
  await open(page, AT_THE_MONEY);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('Expiry\tVol\r\n6M\t18,5\r\n1Y\t24,0\r\n'));
  await field(page, 'Volatility').press('ControlOrMeta+v');
  await select(page, 'Kind of quote').selectOption('Normal volatilities');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('2 tenors');
  await button(page, 'Apply').click();
  await expectHereAndByLink(page, call(24 ** 2));
});

test('a file is previewed, asked about and corrected before it is applied', async ({ page }) => {
  await open(page, DEEP);
  await button(page, 'Import Rate').click();
  await upload(page, 'notes.csv', 'nothing,here');
  await expect(page.getByRole('alert')).toContainText('holds no table of quotes');
  await expect(button(page, 'Apply')).toBeDisabled();
  await upload(
    page,
    'curves.csv',
    Buffer.from('\ufeffTenor;<b>EUR</b>;USD\n6M;0,4;4,1\n1Y;0,6;4,2\n2Y;;4,3', 'utf16le'),
  );
  await select(page, 'Column').selectOption('<b>EUR</b>');
  await asZeroRates(page);
  await expect(page.getByRole('alert')).toContainText('percent or a decimal');
  await select(page, 'Unit').selectOption('percent');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Left out 2Y on line 4: it has no value');
  await select(page, 'Compounding').selectOption('annual');
  expect(await plotted(page)).toEqual([[50]]);
  await button(page, 'Apply').click();
  await expectHereAndByLink(page, deep(1 / 1.006));
});

test('a dropped workbook is read', async ({ page }) => {
  await open(page, DEEP);
  const percent = (value) => ({ value, format: '0.00%' });
  const workbook = workbookOf({
    Chart: null,
    Zero: [
      ['Years', 'Zero (%)'],
      [1, percent(0.035)],
      [2, percent(0.037)],
    ],
  });
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'zero.xlsx'));
      return transfer;
    },
    [...workbook],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await button(page, 'Apply').click();
  await expectPlotted(page, deep(Math.exp(-0.035)), 1e-9);
});

test('forty years of daily history are read off the main thread, at any date', async ({ page }) => {
  await open(page, DEEP);
  const day = (i) => new Date(Date.UTC(1985, 0, 1 + i)).toISOString().slice(0, 10);
  const history = Array.from({ length: 14_610 }, (_, i) => `${day(i)}${`,${(2 + i / 10_000).toFixed(4)}`.repeat(8)}`);
  await button(page, 'Import Rate').click();
  await upload(page, 'history.csv', ['DATE,1M,3M,6M,1Y,2Y,5Y,10Y,30Y', ...history].join('\n'));
  await asZeroRates(page);
  await expect(field(page, 'Date')).toHaveValue('2024-12-31');
  expect(page.workers().some((worker) => /desk-/.test(worker.url()))).toBe(true);
  await type(page, 'Date', day(10_000));
  await button(page, 'Apply').click();
  await expectPlotted(page, deep(Math.exp(-0.03)), 1e-9);
});

test('the preview shows the day count, and it can be changed', async ({ page }) => {
  await importRate(page, 'Term,Rate (%)\n1Y,5\n2Y,4.5');
  await expect(select(page, 'Unit')).toHaveValue('percent');
  await expect(select(page, 'Day count')).toHaveValue('act/365');
  await select(page, 'Compounding').selectOption('simple');
  await select(page, 'Day count').selectOption('act/360');
  await applyAndExpect(page, deep(1 / (1 + (0.05 * 365) / 360)));
});

test('a row that was left out is given a tenor, and others are moved and dropped', async ({ page }) => {
  await importRate(page, 'Tenor,Rate\n2Q,2\n9M,9\n2Y,3\n5Y,4');
  await expect(preview(page)).toContainText('Left out line 2: no tenor can be read in "2Q 2"');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await type(page, 'Tenor of 2Q', 'soon');
  await expect(page.getByRole('alert')).toContainText('Try 3M');
  await type(page, 'Tenor of 2Q', '6M');
  await expect(preview(page)).toContainText('4 tenors');
  await page.getByLabel('Use 9M').uncheck();
  await expect(preview(page)).toContainText('3 tenors · 1 left out');
  await type(page, 'Tenor of 2Y', '5Y');
  await expect(page.getByRole('alert')).toContainText('gives 5Y twice');
  await button(page, "Restore the file's own tenors").click();
  await type(page, 'Tenor of 2Y', '1Y');
  await applyAndExpect(page, deep(Math.exp(-0.03)));
});

test('doubtful codes and unknown labels are asked about', async ({ page }) => {
  await importRate(page, 'Date,ZC050YR,ZC100YR\n2024-03-15,0.0213,0.0254');
  await expect(page.getByRole('alert')).toContainText('years or hundredths');
  await expect(page.getByRole('alert')).toContainText('Answer under “Tenors are in”.');
  await select(page, 'Tenors are in').selectOption('hundredths');
  await expect(field(page, 'Tenor of ZC050YR')).toHaveValue('6M');
  await upload(page, 'words.csv', 'Term,Rate\nnear,2\nfar,3');
  await asZeroRates(page);
  await type(page, 'Tenor of near', '3M');
  await expect(preview(page)).toContainText('1 tenor');
  await type(page, 'Tenor of far', '1');
  await applyAndExpect(page, deep(Math.exp(-0.03)));
});

test('Shift-JIS and era dates are read, on a narrow screen', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  // 基準日,1年,5年
  const heading = '\x8a\xee\x8f\x80\x93\xfa,1\x94N,5\x94N';
  await importRate(page, Buffer.from(`${heading}\nR7.3.13,1.1,1.4\nR7.3.14,1.2,1.5`, 'latin1'));
  await expect(field(page, 'Date')).toHaveValue('2025-03-14');
  await expect(field(page, 'Tenor of 5年')).toHaveValue('5Y');
  expect(await page.getByRole('dialog').evaluate((dialog) => dialog.scrollWidth - dialog.clientWidth)).toBe(0);
  await applyAndExpect(page, deep(Math.exp(-0.012)));
});

test('an option chain becomes the volatility, once a bad expiry is left out', async ({ page }) => {
  const rows = ['2024-09-01,100,90%,90%', '2025-03-01,95,21%,23%', '2025-03-01,105,17%,19%'];
  await open(page, AT_THE_MONEY);
  await button(page, 'Import Rate').click();
  await upload(page, 'chain.csv', ['Expiry,Strike,Call IV,Put IV', ...rows].join('\n'));
  await button(page, 'Read it as lognormal volatilities').click();
  await expect(page.getByRole('alert')).toContainText('give the date of the quotes');
  await type(page, 'Date', '2024-03-01');
  await expect(page.getByRole('alert')).toContainText('total variance that falls from 184D to 1Y');
  await type(page, 'Leave out a tenor', '184D');
  await expect(preview(page)).toContainText('Calls and puts are averaged');
  await expect(page.getByLabel('Use 2024-09-01')).not.toBeChecked();
  // Black's price at 20% is 100 (2 N(0.1) − 1).
  await applyAndExpect(page, [[7.965567455405804]]);
});

test('the kind of quote is asked for, and nothing chosen for one file holds for the next', async ({ page }) => {
  await importRate(page, 'Term,Rate (%)\n1Y,5\n2Y,4.5');
  await select(page, 'Compounding').selectOption('annual');
  await applyAndExpect(page, deep(1 / 1.05));
  await button(page, 'Import Rate').click();
  await upload(page, 'treasury.csv', 'Date,"6 Mo","1 Yr","2 Yr"\n09/26/2025,4.00,4.00,4.00');
  await expect(page.getByRole('alert')).toContainText('does not say plainly what its numbers are');
  await expect(select(page, 'Kind of quote').locator(':checked')).toHaveText('Choose…');
  await expect(button(page, 'Apply')).toBeDisabled();
  await select(page, 'Kind of quote').selectOption('Par yields');
  await expect(select(page, 'Compounding')).toHaveValue('semiannual');
  // A flat par curve discounts at its own yield: 2% each half year.
  await applyAndExpect(page, deep(1 / 1.02 ** 2));
});

test('a kind that the file names is taken, even while another question is open', async ({ page }) => {
  await importRate(page, 'Term,Rate (%)\n1Y,5\n2Y,4.5');
  await upload(page, 'par.csv', 'Term,Par yield\n6M,0.5\n1Y,0.5');
  await expect(page.getByRole('alert')).toContainText('Answer under “Unit”');
  await expect(select(page, 'Kind of quote')).toHaveValue('par');
  await expect(page.getByRole('dialog')).toContainText('Chosen because the file says "Par yield".');
  await select(page, 'Unit').selectOption('percent');
  await applyAndExpect(page, deep(1 / 1.0025 ** 2));
});

test('a key pressed in the pasted table keeps its kind, and another table does not', async ({ page }) => {
  await open(page, DEEP);
  await button(page, 'Import Rate').click();
  await asZeroRates(page);
  const table = page.getByLabel('Or paste a table');
  await table.fill('6M 2\n1Y 3');
  await table.pressSequentially('.5');
  await expect(preview(page)).toContainText('3.5%');
  await table.fill('6M 4\n1Y 4.25');
  await expect(select(page, 'Kind of quote')).toHaveValue('');
  await expect(button(page, 'Apply')).toBeDisabled();
});

test('a message names the field as the dialog does', async ({ page }) => {
  await importRate(page, 'Date,1Y,2Y\n2024-03-15,3,4');
  await type(page, 'Date', 'soon');
  await expect(page.getByRole('alert')).toContainText('“Date” must be a date');
});
