import { PNG } from 'pngjs';
import { STOCK } from './closed-forms';
import { button, download, expect, open, test } from './fixtures';

const MARKUP = '<b>a</b><br><a href="x">&amp; &#0; ]]> $\\alpha$ %{x} 5%';
const LONG = `aaa ${'desk '.repeat(39)}`;

/** A title, how the picture's heading starts, and how the file's name does. */
const TITLES = [
  ['Q4 book\vdraft\0\uffff \ud83d', 'Q4 book draft \ufffd \ufffd: Price', 'q4-book-draft-price-'],
  [`${LONG}📈 end`, `${LONG}📈…: Price`, 'aaa-desk-'],
  [`x${'👨‍👩‍👧'.repeat(40)}${'W'.repeat(90)}`, `x${'👨‍👩‍👧'.repeat(40)}${'W'.repeat(90)}: Price`, 'x-www'],
  [MARKUP, `${MARKUP}: Price`, 'b-a-b-br-'],
  ['\u202eמחיר 2027', '\u2067מחיר 2027: Price\u2069', 'מחיר-2027-price-'],
];

/** By the browser's XML parser, which forgives nothing. Gives the heading, and how far the text runs beyond the picture. */
function readSvg(text) {
  const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
  if (parsed.querySelector('parsererror')) throw new Error(parsed.querySelector('parsererror').textContent);
  const svg = document.body.appendChild(parsed.documentElement);
  const lines = [...svg.querySelectorAll('.annotation-text')];
  const right = Math.max(...lines.map((line) => line.getBoundingClientRect().right));
  const overflow = right - svg.getBoundingClientRect().right;
  svg.remove();
  return { overflow, words: lines.map((line) => line.textContent).join('') };
}

const unspaced = (text) => text.replaceAll(' ', '');

test('any title makes a good SVG, PNG, copy and name, and stays text', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  for (const [title, heading, start] of TITLES) {
    await page.goto('about:blank');
    await open(page, STOCK, { title });
    const svg = await download(page, 'Export Surface', 'Save as SVG');
    const { words, overflow } = await page.evaluate(
      readSvg,
      new TextDecoder('utf-8', { fatal: true }).decode(svg.bytes),
    );
    expect(unspaced(words)).toContain(unspaced(heading));
    expect(overflow).toBeLessThanOrEqual(0);
    const png = await download(page, 'Export Surface', 'Save as PNG');
    expect(PNG.sync.read(png.bytes).width).toBeGreaterThan(500);
    expect([png.name.slice(0, start.length), png.name.slice(-4)]).toEqual([start, '.png']);
    await button(page, 'Export Surface').click();
    await button(page, 'Copy picture').click();
    await expect(page.getByText('Picture copied.')).toBeVisible();
  }
});
