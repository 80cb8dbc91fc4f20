// An export found a year later says what made it.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { PNG } from 'pngjs';
import { STOCK, blackScholes, overGrid } from './closed-forms';
import {
  PAPER,
  button,
  download,
  dropFile,
  expect,
  expectPlotted,
  field,
  inLink,
  open,
  settle,
  test,
  type,
} from './fixtures';

test('a PNG or an SVG dropped on the page opens its scenario, and states the pin', async ({ page }) => {
  await open(page, STOCK, { title: 'θ₃ </metadata> & co' });
  await button(page, 'Pin').click();
  await type(page, 'Spot', '104');
  await settle(page);
  const pictures = [
    await download(page, 'Export Surface', 'Save as PNG'),
    await download(page, 'Export Surface', 'Save as SVG'),
  ];
  expect(String(pictures[1].bytes).replaceAll('\u00a0', ' ')).toMatch(/Pinned.*S\(0\) = 100/);
  for (const { name, bytes } of pictures) {
    await open(page, PAPER.scenario);
    await dropFile(page, name, bytes);
    await expect(field(page, 'Spot')).toHaveValue('104');
    await expect(page.getByRole('heading', { name: 'θ₃ </metadata> & co' })).toBeVisible();
    await expectPlotted(
      page,
      overGrid((...cell) => blackScholes(...cell, { spot: 104 }) - blackScholes(...cell)),
      1e-9,
    );
  }
  await dropFile(page, 'resaved.png', PNG.sync.write(PNG.sync.read(pictures[0].bytes)));
  await expect(page.getByRole('alert')).toContainText('holds no scenario');
  await expect(field(page, 'Spot')).toHaveValue('104');
});

test('the CSV gives its parameters, link and version, and its name tells scenarios apart', async ({ page }) => {
  await open(page, { ...STOCK, today: '2027-01-04' });
  const first = await download(page, 'Export', 'Save the grid as CSV');
  const { data, errors } = Papa.parse(String(first.bytes).trim(), { header: true });
  expect(errors).toEqual([]);
  expect(data[0].parameters).toContain('σ = 25%');
  expect(data[0].version).toBe(`Thetascope ${JSON.parse(readFileSync('package.json', 'utf8')).version}`);
  expect(inLink(data[0].link).model).toMatchObject(STOCK.model);
  expect(data.at(-1).expiry).toBe('2028-01-04');
  await type(page, 'Spot', '101');
  const second = await download(page, 'Export', 'Save the grid as CSV');
  expect(second.name).toMatch(/^thetascope-european-call-grid-\w{8}\.csv$/);
  expect(second.name).not.toBe(first.name);
});
