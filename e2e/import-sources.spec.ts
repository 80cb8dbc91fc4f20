// A table reaches its reader as it was copied or chosen, and stays so.
import { writeFile } from 'node:fs/promises';
import { DEEP, deep } from './closed-forms';
import { button, expect, expectPlotted, field, open, paste, select, test, type } from './fixtures';

const BY_CURRENCY = '\tUSD\tEUR\tGBP\r\n1Y\t4.1\t2.1\t3.1\r\n2Y\t4.2\t2.2\t3.2\r\n';
const HISTORY = '\t1Y\t2Y\t5Y\r\n2026-12-18\t3.1\t3.4\t3.7\r\n2026-12-21\t3.2\t3.5\t3.8\r\n';

const quotes = (page) => page.getByRole('table', { name: 'Quotes' }).locator('td:last-child');

const WAYS = {
  'pasted on the page': (page, text) => paste(page, text, page.locator('body')),
  'pasted in the dialog': async (page, text) => {
    await button(page, 'Import Rate').click();
    await paste(page, text, page.getByLabel('Or paste a table'));
  },
};

for (const [way, give] of Object.entries(WAYS)) {
  test(`cells with a blank corner keep their headings, ${way}`, async ({ page }) => {
    await open(page, DEEP);
    await give(page, BY_CURRENCY);
    await select(page, 'Column').selectOption('EUR');
    await select(page, 'Kind of quote').selectOption('Zero rates');
    await expect(quotes(page)).toHaveText(['2.1%', '2.2%']);
    await button(page, 'Apply').click();
    await expectPlotted(page, deep(Math.exp(-0.021)), 1e-9);

    await give(page, HISTORY);
    await select(page, 'Kind of quote').selectOption('Zero rates');
    await expect(quotes(page)).toHaveText(['3.2%', '3.5%', '3.8%']);
    await expect(field(page, 'Tenor of 1Y')).toHaveValue('1Y');
  });
}

test('the dialog takes a corrected file when it is chosen again', async ({ page }, testInfo) => {
  const path = testInfo.outputPath('zero.csv');
  await open(page, DEEP);
  await button(page, 'Import Rate').click();
  const input = page.getByLabel('Choose or drop a file');
  for (const rate of ['3%', '4%']) {
    await writeFile(path, `Tenor,Zero\n1Y,${rate}`);
    await input.setInputFiles(path);
    await expect(quotes(page)).toHaveText([rate]);
    // A browser reports no change if the input still holds the file that is chosen.
    await expect(input).toHaveValue('');
  }
});

test('a file that is saved again keeps its verdict in Check', async ({ page }, testInfo) => {
  const path = testInfo.outputPath('prices.csv');
  await writeFile(path, `Strike,Maturity,Price\n${DEEP.strikes[0]},1,50.5`);
  await open(page, DEEP);
  await page.getByRole('tab', { name: 'Check' }).click();
  await page.getByLabel('Choose or drop a table of prices').setInputFiles(path);
  await expect(page.getByRole('main')).toContainText('differs');
  await writeFile(path, 'saved again, with other contents');
  await type(page, 'Tolerance', '1');
  await expect(page.getByRole('main')).toContainText('Pass');
});
