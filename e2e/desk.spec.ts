import { STOCK, blackScholes } from './closed-forms';
import {
  asNumber,
  button,
  dropFile,
  expect,
  field,
  inLink,
  open,
  plotted,
  readout,
  select,
  settle,
  test,
  traces,
  type,
} from './fixtures';

test('the ticket takes any strike and expiry, and copies as text', async ({ page }) => {
  await open(page, STOCK);
  await type(page, 'Selected strike', '103.7');
  await type(page, 'Selected maturity', '9M');
  await settle(page);
  expect(await readout(page)).toBeCloseTo(blackScholes(103.7, 0.75), 8);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, 'Copy the ticket').click();
  await expect(page.getByText('Ticket copied.')).toBeVisible();
  const text = await page.evaluate(() => navigator.clipboard.readText());
  expect(text).toContain('European call struck at 103.7, expiring in 0.75 y.');
  expect(text).toContain(`Price: ${blackScholes(103.7, 0.75).toFixed(9).slice(0, 7)}`);
  expect(text).toMatch(/^Theta: .* per day$/m);
});

test.describe(() => {
  test.use({ timezoneId: 'Pacific/Kiritimati' });

  test('dates stay dates, moving today ages the trade, and a doubtful date is refused', async ({ page }) => {
    await open(page, { ...STOCK, today: '2027-01-04', maturities: ['2027-06-18', '2027-12-17'] });
    expect(await readout(page)).toBeCloseTo(blackScholes(100, 347 / 365), 8);
    await type(page, 'Today', '17 Nov 2027');
    await type(page, 'Today', '2027-02-03');
    await settle(page);
    expect((await plotted(page))[0][1]).toBeCloseTo(blackScholes(100, 135 / 365), 8);
    await expect
      .poll(() => inLink(page.url()))
      .toMatchObject({ today: '2027-02-03', maturities: ['2027-06-18', '2027-12-17'] });
    await type(page, 'Selected maturity', '2027-02-30');
    await expect(page.getByText(/2027-02-30/)).toBeVisible();
    await type(page, 'Selected maturity', '04/05/2027');
    await expect(page.getByText(/04\/05\/2027/)).toBeVisible();
    await type(page, 'Selected maturity', '2027-05-04');
    await settle(page);
    expect(await readout(page)).toBeCloseTo(blackScholes(100, 90 / 365), 8);
  });
});

test('an option on its last day is priced to the minute, and a tenor in a link is read', async ({ page }) => {
  await open(page, { ...STOCK, today: '2027-02-16T09:30', maturities: ['2027-02-16T16:00', '1W'] });
  expect(await readout(page)).toBeCloseTo(blackScholes(100, 7 / 365), 8);
  await type(page, 'Selected maturity', '2027-02-16 12:00');
  await settle(page);
  expect(await readout(page)).toBeCloseTo(blackScholes(100, 150 / 525_600), 8);
  for (const name of ['Today', 'Selected maturity'])
    expect(await field(page, name).evaluate((input) => input.scrollWidth <= input.clientWidth)).toBe(true);
});

test('a price solves for the volatility, which applies as one undo step', async ({ page }) => {
  await open(page, STOCK);
  await button(page, 'Solve for…').click();
  await type(page, 'Target price', String(blackScholes(100, 1, { volatility: 0.31 })));
  const solutions = page.getByRole('list', { name: 'Solutions' });
  await expect(solutions).toContainText(/^31\.0+ ±/);
  await button(solutions, 'Apply').click();
  await expect.poll(async () => asNumber(await field(page, 'Volatility').inputValue())).toBeCloseTo(31, 5);
  await button(page, 'Undo').click();
  await expect(field(page, 'Volatility')).toHaveValue('25');
  await type(page, 'Target price', '150');
  await expect(page.getByRole('region', { name: 'Solve' }).getByRole('status')).toContainText(/no volatility/i);
});

test('a knock-out has two volatilities for one price, and a barrier can be solved for', async ({ page }) => {
  await open(page, { ...STOCK, option: { kind: 'barrier', right: 'call', knock: 'out', upper: 130 } });
  await button(page, 'Solve for…').click();
  await type(page, 'Target price', '5.2');
  const solutions = page.getByRole('list', { name: 'Solutions' });
  await expect(solutions.getByRole('listitem')).toHaveCount(2);
  await settle(page);
  expect((await traces(page, 'Solutions')).find(({ name }) => name === 'Solutions').y).toEqual([5.2, 5.2]);
  await select(page, 'Solve for').selectOption('upper barrier');
  await expect(solutions.getByRole('listitem')).toHaveCount(1);
  await button(solutions, 'Apply').click();
  await expect.poll(() => readout(page)).toBeCloseTo(5.2, 5);
});

test('one wrong price fails on its row alone, pasted as rows or dropped as a matrix', async ({ page }) => {
  await open(page, STOCK);
  await page.getByRole('tab', { name: 'Check' }).click();
  const theirs = (strike, maturity) =>
    (blackScholes(strike, maturity) + (strike === 110 && maturity === 1 ? 0.05 : 0)).toFixed(4);
  const rows = STOCK.strikes.flatMap((strike) =>
    STOCK.maturities.map((time) => `${strike},${time},${theirs(strike, time)}`),
  );
  await field(page, 'Or paste a table of prices').fill(['Strike,Maturity,Price', ...rows, '100,2,#N/A'].join('\n'));
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await expect(verdict.getByRole('status')).toContainText('Fail 1 of 6 prices differs');
  await expect(verdict.getByRole('row').nth(1)).toContainText(/^71101.*fail$/);
  await expect(verdict.getByRole('row').nth(2)).toContainText('within their rounding');
  await expect(verdict.getByRole('list', { name: 'Rows not checked' })).toContainText('Line 8');
  await settle(page);
  expect((await plotted(page, 'Gaps'))[1][2]).toBeCloseTo(0.05, 3);

  const matrix = [
    'Strike;6M;1Y',
    ...STOCK.strikes.map((strike) => [strike, theirs(strike, 0.5), theirs(strike, 1)].join(';')),
  ];
  await dropFile(page, 'desk.csv', Buffer.from(`\ufeff${matrix.join('\r\n').replaceAll('.', ',')}`, 'utf16le'));
  await expect(verdict.getByRole('status')).toContainText(/1 of 6 prices differs.*line 4\.$/);
  await type(page, 'Tolerance', '0.06');
  await expect(verdict.getByRole('status')).toContainText('Pass All 6');
});
