import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { serveFolder } from './serve-folder';

let home, folder, server;

function build(script) {
  mkdirSync(join(folder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'index.html'), '0123456789');
  writeFileSync(join(folder, 'assets/app.js'), script);
}

async function ask(path, headers = {}, method = 'GET') {
  const { port } = server.address();
  const [response] = await once(request({ host: '127.0.0.1', port, path, headers, method }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

beforeEach(async () => {
  home = mkdtempSync(join(tmpdir(), 'thetascope-'));
  folder = join(home, 'page');
  build('first');
  writeFileSync(join(home, 'outside.txt'), 'outside');
  server = createServer(serveFolder(folder)).listen(0, '127.0.0.1');
  await once(server, 'listening');
});

afterEach(() => {
  server.close();
  server.closeAllConnections();
  rmSync(home, { recursive: true });
});

it('follows a rebuild, and outlives the files', async () => {
  const { headers } = await ask('/assets/app.js');
  expect(headers['content-type']).toMatch(/^text\/javascript/);
  const cached = { 'If-None-Match': headers.etag };
  expect((await ask('/assets/app.js', cached)).status).toBe(304);
  rmSync(folder, { recursive: true });
  expect((await ask('/assets/app.js')).status).toBe(404);
  for (const script of ['longer than the first', 'tiny', 'FIRST']) {
    build(script);
    expect(await ask('/assets/app.js', cached)).toMatchObject({ status: 200, body: script });
  }
  writeFileSync(join(folder, 'new.txt'), 'new');
  expect((await ask('/new.txt?v=2')).body).toBe('new');
});

it.each([
  ['bytes=2-4', 206, '234'],
  ['bytes=0-0', 206, '0'],
  ['bytes=7-99', 206, '789'],
  ['bytes=-2', 206, '89'],
  ['bytes=10-', 416, ''],
  ['bytes=-0', 416, ''],
  ['bytes=8-5', 200, '0123456789'],
  ['bytes=0-1,4-5', 200, '0123456789'],
  ['lines=a-b', 200, '0123456789'],
])('answers the range %s', async (range, status, body) => {
  expect(await ask('/', { Range: range })).toMatchObject({ status, body });
});

it.each([
  '/../outside.txt',
  '/%2e%2e%2foutside.txt',
  '/..%5coutside.txt',
  '/%',
  '/%00',
  '/assets',
  '/index.html/x',
  '*',
])('has nothing at %s', async (path) => expect((await ask(path)).status).toBe(404));

it('goes on after a file that cannot be read', async () => {
  symlinkSync('loop', join(folder, 'loop'));
  expect((await ask('/loop')).status).toBe(500);
  expect((await ask('/', {}, 'POST')).status).toBe(405);
  expect(await ask('/', {}, 'HEAD')).toMatchObject({ status: 200, body: '', headers: { 'content-length': '10' } });
});

it('puts back the # of a link', async () => {
  expect(await ask('/%23s%3DeNq')).toMatchObject({ status: 302, headers: { location: '/#s%3DeNq' } });
});
