import { strToU8, zipSync } from 'fflate';
import {
  button,
  drag,
  expect,
  expectPlotted,
  field,
  inLink,
  open,
  openShared,
  plotted,
  radio,
  select,
  settle,
  sharedLink,
  slider,
  test,
  type,
} from './fixtures';

// An at-the-money call with no drift and no floor is worth D √(variance / 2π), so each test has a closed form.
const AT_THE_MONEY = {
  version: 1,
  model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false },
  option: { kind: 'european', right: 'call' },
  strikes: [100],
  maturities: [1],
};
const call = (variance) => [[Math.sqrt(variance / (2 * Math.PI))]];
// A call struck far below the spot is worth S − K·D.
const DEEP = { ...AT_THE_MONEY, model: { ...AT_THE_MONEY.model, volatility: 1 }, strikes: [50] };
const deep = (discount) => [[100 - 50 * discount]];
const stepped = {
  ...AT_THE_MONEY,
  model: {
    ...AT_THE_MONEY.model,
    volatility: { kind: 'points', times: [0.5, 1], values: [20, 20], interpolation: 'step' },
  },
};

async function expectHereAndByLink(page, expected) {
  await expectPlotted(page, expected, 1e-9);
  const fresh = await openShared(page);
  await expectPlotted(fresh, expected, 1e-9);
  await fresh.close();
}

const upload = (page, name, buffer) =>
  page
    .getByLabel('Choose or drop a file')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(buffer) });

test('a knot moves by mouse, keyboard and table', async ({ page }) => {
  await open(page, stepped);
  const knot = slider(page, 'Volatility point 1');
  const value = async () => Number(await knot.getAttribute('aria-valuenow'));
  await drag(page, knot, [0.5, 0.5], [0.5, -0.8]);
  const dragged = await value();
  expect(dragged).toBeGreaterThan(25);
  await expectHereAndByLink(page, call((dragged ** 2 + 400) / 2));
  await knot.press('ArrowDown');
  expect(await value()).toBeLessThan(dragged);
  await button(page, 'Table').click();
  await type(page, 'Volatility time 1', '3M');
  await type(page, 'Volatility value 1', '40');
  await expectPlotted(page, call(1600 / 4 + 300), 1e-9);
  await button(page, 'Add point').click();
  await expect(page.getByRole('slider', { name: /Volatility point/ })).toHaveCount(3);
  await knot.press('Delete');
  await expectPlotted(page, call(400), 1e-9);
});

test.describe(() => {
  test.use({ hasTouch: true });
  test('a knot moves by touch', async ({ page }) => {
    await open(page, stepped);
    const knot = slider(page, 'Volatility point 1');
    await knot.scrollIntoViewIfNeeded();
    const box = await knot.boundingBox();
    const session = await page.context().newCDPSession(page);
    const touch = (kind, rise) =>
      session.send('Input.dispatchTouchEvent', {
        type: kind,
        touchPoints: kind === 'touchEnd' ? [] : [{ x: box.x + box.width / 2, y: box.y + box.height / 2 - rise }],
      });
    for (const [kind, rise] of [
      ['touchStart', 0],
      ['touchMove', 20],
      ['touchMove', 35],
      ['touchEnd', 35],
    ])
      await touch(kind, rise);
    await expect.poll(async () => Number(await knot.getAttribute('aria-valuenow'))).toBeGreaterThan(30);
  });
});

test('a curve keeps its shape through every kind, and shifts as a whole', async ({ page }) => {
  const volatility = { kind: 'exponential', initial: 30, decay: 1 };
  const variance = 450 * (1 - Math.exp(-2));
  await open(page, { ...AT_THE_MONEY, model: { ...AT_THE_MONEY.model, volatility } });
  for (const kind of ['Formula', 'Points', 'Formula', 'Exponential']) {
    await select(page, 'Volatility kind').selectOption(kind);
    await settle(page);
    await expectPlotted(page, call(variance), 0.06);
  }
  await select(page, 'Volatility kind').selectOption('Formula');
  await field(page, 'Volatility formula').fill('20 + foo');
  await expect(page.getByRole('group', { name: 'Volatility curve' }).locator('mark')).toHaveText('f');
  await field(page, 'Volatility formula').fill('sqrt(100 + 200*t)');
  await expectPlotted(page, call(200), 1e-9);
  await field(page, 'Volatility formula').fill('10');
  await type(page, 'Volatility shift', '5');
  await expectPlotted(page, call(225), 1e-9);
});

test('fields take what people type, and widen their sliders', async ({ page }) => {
  await open(page, DEEP);
  for (const [text, rate] of [
    ['2%', 0.02],
    ['25bp', 0.0025],
    ['0,5', 0.005],
    ['−1', -0.01],
    ['40', 0.4],
  ]) {
    await type(page, 'Rate', text);
    await expectPlotted(page, deep(Math.exp(-rate)), 1e-9);
  }
  await expect(slider(page, 'Rate')).toHaveValue('40');
});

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
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const row = (n, rate) => `<row r="${n}"><c r="A${n}"><v>${n}</v></c><c r="B${n}"><v>${rate}</v></c></row>`;
  const workbook = zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook xmlns:r="${relation}"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships><Relationship Id="a" Type="${relation}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    ),
    'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${row(1, 3.5)}${row(2, 3.7)}</sheetData></worksheet>`),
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
  await expect(field(page, 'Date')).toHaveValue('2024-12-31');
  expect(page.workers().some((worker) => /import-/.test(worker.url()))).toBe(true);
  await type(page, 'Date', day(10_000));
  await button(page, 'Apply').click();
  await expectPlotted(page, deep(Math.exp(-0.03)), 1e-9);
});

test('a barrier can be a curve too', async ({ page }) => {
  await open(page, { ...AT_THE_MONEY, option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } });
  await select(page, 'Upper barrier kind').selectOption('Points');
  await slider(page, 'Upper barrier point 5').press('ArrowUp');
  await expect(radio(page, 'Steps')).toBeHidden();
  const { upper } = inLink(await sharedLink(page)).option;
  expect([upper.values[0], upper.values[4] > 130]).toEqual([130, true]);
});
