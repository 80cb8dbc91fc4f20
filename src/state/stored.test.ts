// Links that the page has written, as users hold them. Entries may be added; none may ever change.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ScenarioError, parseUnfinished, unpackLink, withField } from '../engine/inputs';
import documents from '../testing/frozen/version-1-documents.json';
import holdings from '../testing/frozen/version-1-position-view.json';
import views from '../testing/frozen/version-1-views.json';
import { address } from '../testing/page-state';
import { goBackToPin, setMarket, setOptionKind, setToday } from './contract';
import { useDocument } from './document';
import { useInputs } from './inputs';
import { open } from './stored';
import { useView } from './view';

const first = { name: 'the first release', link: readFileSync('src/testing/frozen/version-1-page.txt', 'utf8') };
const openLink = ({ link }) => open(parseUnfinished(unpackLink(link)));

it.each([first, ...documents, ...holdings, ...views])('a link with $name is written back as it was', (entry) => {
  openLink(entry);
  expect(unpackLink(address())).toEqual(unpackLink(entry.link));
});

it('a link opens on the view and the option that it stored', () => {
  openLink(documents[0]);
  expect(useView.getState()).toMatchObject({ tab: 'table', quantity: 'delta', large: 'error', showsDates: false });
  expect(useInputs.getState()).toMatchObject({
    ticket: { strike: 61.5, maturity: 292 / 365 },
    pinned: { model: { spot: 60 } },
  });
  expect(useDocument.getState().terms.dividendPattern).toBe('quarterly');
});

it('a link gives back what it remembered', () => {
  openLink(documents[1]);
  expect(useDocument.getState()).toMatchObject({
    unread: { 'model.yield': 'three' },
    terms: { dividendPattern: undefined },
  });
  setOptionKind('barrier');
  expect(useInputs.getState().written.option.upper).toBe(97);
  setMarket('fx');
  expect(useInputs.getState().written.model.yield).toBe(0.033);
});

const pathsIn = (value, path) => [
  path,
  ...(typeof value === 'object' ? Object.entries(value).flatMap(([key, each]) => pathsIn(each, `${path}.${key}`)) : []),
];

it('a link with any one value replaced is refused by a field, or opens and can be worked on', () => {
  const whole = unpackLink(documents[1].link);
  const paths = Object.entries(whole).flatMap(([key, value]) => pathsIn(value, key));
  let opened = 0;
  for (const path of paths) {
    for (const value of [null, -1e30, 'text', '2027-02-30', [], {}]) {
      let scenario;
      try {
        scenario = parseUnfinished(withField(whole, path, value));
      } catch (error) {
        expect(error, path).toBeInstanceOf(ScenarioError);
        continue;
      }
      const work = () => {
        open(scenario);
        setOptionKind('barrier');
        setMarket('fx');
        setToday(undefined);
        goBackToPin();
        address();
      };
      expect(work, `${path} = ${JSON.stringify(value)}`).not.toThrow();
      opened++;
    }
  }
  expect(opened).toBeGreaterThan(2 * paths.length);
});

it('a link opens on the leg and the date of a position', () => {
  openLink(holdings[0]);
  expect(useView.getState()).toMatchObject({ tab: 'position', holding: { quantity: 'gamma' } });
  expect(useView.getState().holding.time).toBeGreaterThan(0);
  expect(useDocument.getState()).toMatchObject({ choice: { leg: 1 }, terms: { position: [{ id: 'hedge' }, {}, {}] } });
});
