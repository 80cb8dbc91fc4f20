// Fitting a smile on the page. The quotes come from a known smile, and the page's prices are held to that smile's.
import { readFileSync } from 'node:fs';
import { price } from '../src/engine';
import {
  CHAIN,
  EXPIRIES,
  TRUTH,
  marketWith,
  priceIn,
  strikesAt,
  tableOf,
  trueVolatility,
} from '../src/testing/markets';
import { cdf } from '../src/testing/tables';
import {
  button,
  drag,
  dropFile,
  expect,
  field,
  figure,
  group,
  inLink,
  open,
  openShared,
  plotted,
  preset,
  readout,
  select,
  settle,
  sharedLink,
  slider,
  test,
  traces,
  type,
} from './fixtures';

const KNOCK_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 300 };
const START = { ...marketWith(), option: KNOCK_OUT, strikes: [240, 250, 260], maturities: [0.5, 0.75] };
const TICKET = { ticket: { strike: 250, maturity: 0.75 } };
const [, JUNE] = EXPIRIES;

const preview = (page) => page.getByRole('region', { name: 'Preview' });
const previewed = (page) =>
  preview(page)
    .locator('.js-plotly-plot')
    .evaluate((plot) => plot['data']);

async function fitted(page, text = CHAIN) {
  await dropFile(page, 'chain.csv', Buffer.from(text));
  await expect(preview(page)).toContainText('Fitted');
  await settle(page);
}

async function apply(page) {
  await button(page, 'Apply').click();
  await expect(group(page, 'Fit error')).toBeVisible();
  await settle(page);
}

test('from a dropped chain to a barrier price and its link, in one undo step', async ({ page }) => {
  await open(page, START, TICKET);
  const before = await readout(page);
  await fitted(page);
  await expect(preview(page)).toContainText('33 quotes at 3 expiries. 100% are priced within their bid and ask');
  await apply(page);
  const own = await readout(page);
  expect(own / priceIn(TRUTH, KNOCK_OUT, 250, 0.75)).toBeCloseTo(1, 2);
  await expect(group(page, 'Fit error')).toContainText(/at T = 0.334 and 1 by 0\.0[01]\d* volatility points/);

  const link = await sharedLink(page);
  expect(link.length).toBeLessThan(2000);
  expect(priceIn(inLink(link), KNOCK_OUT, 250, 0.75)).toBeCloseTo(own, 4);
  const fresh = await openShared(page);
  expect(await readout(fresh)).toBe(own);
  await type(fresh, 'Selected maturity', JUNE.date);
  await settle(fresh);
  const quotes = (await traces(fresh, 'Smile plot')).find(({ name }) => name === 'Quotes');
  expect(quotes.x.length).toBeGreaterThan(7);
  quotes.x.forEach((strike, k) => expect(quotes.y[k]).toBeCloseTo(100 * trueVolatility(strike, JUNE.maturity), 1));
  await fresh.close();

  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await settle(page);
  expect(await readout(page)).toBe(before);
});

test('a click leaves a quote out, and a tick an expiry', async ({ page }) => {
  await open(page, START, TICKET);
  await fitted(page);
  const strike = strikesAt(JUNE)[3];
  const dots = (await previewed(page)).find(({ name }) => name === 'Quotes');
  expect(dots.x).toEqual(strikesAt(JUNE));
  const { x, y, width, height } = await preview(page).locator('.subplot.xy2 .point').nth(3).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await expect(preview(page).locator('.hovertext')).toContainText(
    `K = ${strike}Quote: ${(100 * trueVolatility(strike, JUNE.maturity)).toFixed(1)}`,
  );
  await page.mouse.click(x + width / 2, y + height / 2);
  await expect(preview(page)).toContainText('32 quotes');
  await page.getByLabel('Use 2027-03-19').uncheck();
  await expect(preview(page)).toContainText('21 quotes at 2 expiries');
  await button(page, `Bring back the ${JUNE.date} quote at ${strike}`).click();
  await expect(preview(page)).toContainText('22 quotes at 2 expiries');
  await button(page, 'Show 2028-02-16').click();
  await expect
    .poll(async () => (await previewed(page)).find(({ name }) => name === 'Quotes').x)
    .toEqual(strikesAt(EXPIRIES[2]));
});

test("a chain on another underlying brings its spot, and the paper's terms come along", async ({ page }) => {
  await page.goto('./');
  await fitted(page, `As of 2027-02-16\nLast: 250\n${CHAIN}`);
  await expect(field(page, 'Spot of the quotes')).toHaveValue('250');
  await apply(page);
  await expect(field(page, 'Selected strike')).toHaveValue('252');
  expect(inLink(await sharedLink(page))).toMatchObject({
    model: { spot: 250, dynamics: 'lognormal' },
    option: { upper: 378 },
  });
});

test('the user says which column is which', async ({ page }) => {
  await open(page, START, TICKET);
  await dropFile(page, 'opções.csv', readFileSync('src/testing/chains/chain-other-language.csv'));
  await expect(page.getByRole('alert')).toContainText('no heading names its maturity');
  await expect(button(page, 'Apply')).toBeDisabled();
  await select(page, 'Vencimento').selectOption('Expiry');
  await expect(preview(page)).toContainText('10 quotes at 2 expiries');
});

test('a long fit can be stopped, and changes nothing', async ({ page }) => {
  await open(page, START, TICKET);
  const expiries = Array.from({ length: 150 }, (_, i) => ({ maturity: (20 + 3 * i) / 365 }));
  const row = ({ maturity }, strike) => `${maturity},${strike},${0.2 + Math.log(strike / 250) ** 2}`;
  await dropFile(page, 'long.csv', Buffer.from(tableOf('Years,Strike,IV', row, expiries, 21)));
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('progressbar', { name: 'Fit progress' })).toBeVisible();
  await button(dialog, 'Stop').click();
  await expect(button(dialog, 'Run again')).toBeVisible();
  await expect(button(page, 'Apply')).toBeDisabled();
  await button(page, 'Cancel').click();
  await expect(group(page, 'Smile')).toHaveCount(0);
});

test('a spot that has moved since the fit is said to have, and the quotes are fitted again', async ({ page }) => {
  const call = { kind: 'european', right: 'call' };
  const strike = strikesAt(JUNE)[6];
  await open(page, { ...START, option: call }, { ticket: { strike, maturity: JUNE.maturity } });
  await fitted(page);
  await apply(page);
  await type(page, 'Spot', '260');
  await expect(group(page, 'Fit error')).toContainText('Since the fit, the spot has moved.');
  await button(group(page, 'Fit error'), 'Fit again').click();
  await expect(group(page, 'Fit error')).toContainText('misses its quotes at T = 0.334');
  await settle(page);
  const flat = marketWith({ spot: 260, yield: 0.025, volatility: trueVolatility(strike, JUNE.maturity) });
  expect(await readout(page)).toBeCloseTo(priceIn(flat, call, strike, JUNE.maturity), 1);
});

const PAIR = {
  ...START,
  model: { ...START.model, kind: 'fx', spot: 1.25, volatility: 0.1 },
  option: { kind: 'european', right: 'call' },
  strikes: [1.2, 1.25, 1.3],
  maturities: [0.5, 1],
};

/** The ticket's strike, and Black's spot delta there at this volatility. */
async function deltaOfTicket(page, volatility) {
  const strike = Number(await field(page, 'Selected strike').inputValue());
  return Math.exp(-0.01) * cdf((Math.log(1.25 / strike) + 0.03) / volatility + volatility / 2);
}

test('an FX table asks for its conventions; then strikes go by delta, and prices in pips', async ({ page }) => {
  await open(page, PAIR);
  await dropFile(page, 'pair.csv', Buffer.from('Tenor,ATM,25D RR,25D BF\n6M,11,-1,0.3\n1Y,12,-2,0.5'));
  await select(page, 'Delta').selectOption('Spot');
  await select(page, 'Butterfly').selectOption('Smile strangle');
  await expect(preview(page)).toContainText('6 quotes at 2 expiries');
  await apply(page);
  await type(page, 'Selected strike', '25d');
  await expect(page.getByText(/The 25-delta call is struck at .* 11.5%/)).toBeVisible();
  expect(await deltaOfTicket(page, 0.115)).toBeCloseTo(0.25, 3);
  await type(page, 'Selected strike', 'ATMF');
  await expect(field(page, 'Selected strike')).toHaveValue((1.25 * Math.exp(0.03)).toPrecision(6));
  await settle(page);
  const [own, [[corner]]] = [await readout(page), await plotted(page)];
  for (const [unit, scale] of [
    ['In pips', 1e4],
    ['In % of notional', 80],
  ] as const) {
    await select(page, 'Prices in').selectOption(unit);
    await settle(page);
    expect((await readout(page)) / own / scale).toBeCloseTo(1, 5);
    expect((await plotted(page))[0][0] / corner / scale).toBeCloseTo(1, 9);
  }
  await expect(figure(page, 'Surface')).toContainText('Price in % of notional');
  await type(page, 'Selected strike', '25x');
  await expect(page.getByText('That is not a strike. Try 1.1, 25d, 10d put or ATMF.')).toBeVisible();
});

test('sliders make a smile with no file, and a drag is one undo step', async ({ page }) => {
  await open(page, PAIR);
  await button(page, 'Add a smile').click();
  await select(page, 'Smile kind').selectOption('Risk reversal');
  await type(page, 'Risk reversal', '2');
  await expect(page.getByRole('main')).toContainText('risk reversal 2, butterfly 0.25');
  await type(page, 'Selected strike', '25d');
  await expect(page.getByText(/struck at .* 11.25%/)).toBeVisible();
  expect(await deltaOfTicket(page, 0.1125)).toBeCloseTo(0.25, 3);
  await settle(page);
  const [before, surface] = [await readout(page), await plotted(page)];

  await drag(page, slider(page, 'Risk reversal'), [0.8, 0.5], [0.2, 0.5]);
  const value = await field(page, 'Risk reversal').inputValue();
  await expect(page.getByRole('main')).toContainText(`risk reversal ${value.replace('-', '−')},`);
  await settle(page);
  expect(await readout(page)).toBeLessThan(0.85 * before);
  expect((await plotted(page))[1][2]).toBeCloseTo(price(inLink(await sharedLink(page))).price[1][2], 8);
  await page.getByRole('banner').getByRole('button', { name: 'Undo' }).click();
  await expect(field(page, 'Risk reversal')).toHaveValue('2');
  await settle(page);
  expect(await plotted(page)).toEqual(surface);

  await type(page, 'Risk reversal', '50');
  await expect(page.getByRole('alert')).toContainText('below zero at 25 delta. The smile is as it was.');
});

test('the FX preset has a smile that is still as it was fitted', async ({ page }) => {
  await open(page);
  await preset(page, 'An FX double knock-out');
  await expect(field(page, 'Butterfly')).toHaveValue('0.25');
  await expect(group(page, 'Fit error')).toContainText('misses its quotes at T = 1 by ');
});
