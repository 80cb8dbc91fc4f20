// Links and files of version 1, as users hold them. Entries may be added; none may ever change.
import { expect, it } from 'vitest';
import asset from '../../testing/frozen/version-1-asset.json';
import dated from '../../testing/frozen/version-1-dates.json';
import fits from '../../testing/frozen/version-1-fits.json';
import simulated from '../../testing/frozen/version-1-monte-carlo.json';
import positions from '../../testing/frozen/version-1-positions.json';
import smiles from '../../testing/frozen/version-1-smiles.json';
import termSheets from '../../testing/frozen/version-1-term-sheets.json';
import times from '../../testing/frozen/version-1-times.json';
import frozen from '../../testing/frozen/version-1.json';
import { expectTable } from '../../testing/tables';
import { decodeLink, price, readScenarioFile, valuation } from '..';

it.each([...frozen, ...dated, ...termSheets, ...asset, ...smiles, ...fits, ...simulated, ...times])(
  '$name',
  ({ link, file, tolerance, price: expected }) => {
    const scenario = decodeLink(link);
    expect(scenario).toMatchObject(JSON.parse(file));
    expect(readScenarioFile(Buffer.from(file))).toEqual(scenario);
    expectTable(price(scenario).price, expected, tolerance);
  },
);

it.each(positions)('$name', ({ link, file, tolerance, legs }) => {
  const scenario = decodeLink(link);
  expect(scenario).toMatchObject(JSON.parse(file));
  expect(readScenarioFile(Buffer.from(file))).toEqual(scenario);
  expectTable([valuation(scenario).legs.map(({ value }) => value)], [legs], tolerance);
});
