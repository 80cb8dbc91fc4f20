import {
  button,
  drag,
  expect,
  figure,
  inLink,
  open,
  plotted,
  radio,
  select,
  settle,
  slider,
  test,
  traces,
} from './fixtures';

const PAR_YIELDS = [
  'Date,"1 Mo","1.5 Month","2 Mo","3 Mo","4 Mo","6 Mo","1 Yr","2 Yr","5 Yr","10 Yr","30 Yr"',
  '03/14/2025,4.41,4.37,4.36,4.31,4.29,4.24,4.08,4.01,4.09,4.31,4.62',
  '03/13/2025,4.40,4.38,4.35,4.32,4.28,4.22,4.04,3.95,4.03,4.27,4.59',
].join('\n');
const VOLATILITIES = 'Expiry,Vol\n1W,18\n1M,16\n2M,17.5\n3M,16.4\n6M,15.8\n1Y,15.9\n';

async function importCurve(page, curve, text, kind) {
  await button(page, `Import ${curve}`).click();
  await page
    .getByLabel('Choose or drop a file')
    .setInputFiles({ name: 'quotes.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await select(page, 'Kind of quote').selectOption(kind);
  await button(page, 'Apply').click();
}

test('an American put on imported curves is priced by volterra, and follows a slider', async ({ page }) => {
  await open(page);
  await radio(page, 'American').check();
  await radio(page, 'Put').check();
  await importCurve(page, 'Rate', PAR_YIELDS, 'par');
  await importCurve(page, 'Volatility', VOLATILITIES, 'Normal volatilities');
  await radio(page, 'S*(t)').check();

  const look = async () => {
    await settle(page);
    await expect(figure(page, 'Boundary')).toContainText(/edge: [\d.]+, by volterra/);
    await expect(page.getByText('priced by finite differences')).toHaveCount(0);
    const gaps = (await plotted(page, 'Error')).flat().filter((gap) => gap !== null);
    expect(gaps.length).toBe(28);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.02);
    const edge = async (name) => (await traces(page, 'Boundary')).find((trace) => trace.name === name).y[0];
    expect(Math.abs((await edge('Boundary')) - (await edge('Finite differences')))).toBeLessThan(0.5);
    return { price: (await plotted(page)).at(-1)[2], edge: await edge('Boundary') };
  };
  const before = await look();
  await expect.poll(() => inLink(page.url()).model.volatility.kind).toBe('points');
  await drag(page, slider(page, 'Volatility shift'), [0.5, 0.5], [0.65, 0.5]);
  const after = await look();
  expect(after.price).toBeGreaterThan(before.price);
  expect(after.edge).toBeLessThan(before.edge);
});
