import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { pngWith, scenarioIn, svgWith } from './picture-metadata';

const STORED = { view: { title: `θ₃ "</metadata>" &quot; \u0000 ]]> 📈` } };
const picture = Object.assign(new PNG({ width: 2, height: 1 }), { data: Buffer.from([1, 2, 3, 255, 4, 5, 6, 255]) });
const png = pngWith(new Uint8Array(PNG.sync.write(picture)), STORED, 'Thetascope');
const svg = svgWith('<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>', STORED, 'Thetascope');
const read = async (...parts) => JSON.parse(new TextDecoder().decode(await scenarioIn(new Blob(parts))));

it('a picture gives back its scenario, whatever text is in it', async () => {
  expect([await read(png), await read(svg)]).toEqual([STORED, STORED]);
  expect((await svg.text()).match(/</g)).toHaveLength(5);
});

it('a PNG stays the same picture to another decoder, which checks its checksums', async () => {
  expect(PNG.sync.read(Buffer.from(await png.arrayBuffer())).data).toEqual(picture.data);
});

it('an SVG that an editor has saved again still opens', async () => {
  const text = (await svg.text()).replace(/>\{.*\}</, (json) => json.replaceAll('"', '&quot;'));
  expect(await read('\ufeff<?xml version="1.0"?>\r\n', text.replace('<metadata ', '<metadata\r\n  '))).toEqual(STORED);
});

it('a damaged or bare picture is refused', async () => {
  const bytes = Buffer.from(await png.arrayBuffer());
  await expect(read(bytes.subarray(0, 70))).rejects.toThrow('damaged');
  await expect(read(bytes.fill(0x41, 70, 71))).rejects.toThrow('damaged');
  await expect(read(PNG.sync.write(picture))).rejects.toThrow('holds no scenario');
  await expect(read('<svg/>')).rejects.toThrow('holds no scenario');
});
