// Static files from a folder that may be rebuilt at any time. Each file is read whole before any header is sent, so a
// response always matches its length. File servers that send a size and then stream cannot promise that.
import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import type { IncomingMessage, OutgoingHttpHeaders, RequestListener } from 'node:http';
import { join } from 'node:path';
import { lookup } from 'mrmime';

interface Answer {
  status: number;
  headers?: OutgoingHttpHeaders;
  body?: Buffer;
}

/** Undefined for a path that is malformed, hidden, or could lead out of the folder. */
function pathOf(url: string): string | undefined {
  try {
    const path = decodeURIComponent(url.split(/[?#]/)[0]);
    return /^[^/]|\/\.|[\\\0]/.test(path) ? undefined : path.replace(/\/$/, '/index.html');
  } catch {
    return undefined;
  }
}

async function contentOf(file: string): Promise<Buffer | undefined> {
  try {
    // Reading a pipe would never end.
    return (await stat(file)).isFile() ? await readFile(file) : undefined;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** One range of bytes. Any other request gets the whole file, as RFC 9110, section 14.2, allows. */
function partOf(body: Buffer, range = ''): Answer {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  if ((!first && !last) || (first && last && Number(last) < Number(first))) return { status: 200, body };
  const start = first ? Number(first) : Math.max(0, body.length - Number(last));
  const end = Math.min(first && last ? Number(last) : Infinity, body.length - 1);
  if (start > end) return { status: 416, headers: { 'Content-Range': `bytes */${body.length}` } };
  const headers = { 'Content-Range': `bytes ${start}-${end}/${body.length}` };
  return { status: 206, headers, body: body.subarray(start, end + 1) };
}

async function answer(folder: string, { method, url = '', headers }: IncomingMessage): Promise<Answer> {
  if (method !== 'GET' && method !== 'HEAD') return { status: 405, headers: { Allow: 'GET, HEAD' } };
  // A link whose # was percent-encoded on its way asks for a file.
  const link = /^\/(?:index\.html)?%(?:25)*23(s[!-~]*)$/.exec(url);
  if (link) return { status: 302, headers: { Location: `/#${link[1]}` } };
  const path = pathOf(url);
  const body = path === undefined ? undefined : await contentOf(join(folder, path));
  if (path === undefined || !body) return { status: 404 };

  const type = lookup(path) ?? 'application/octet-stream';
  const about = {
    'Content-Type': type.startsWith('text/') ? `${type};charset=utf-8` : type,
    'X-Content-Type-Options': 'nosniff',
    // An asset's name holds a hash of its content.
    'Cache-Control': path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
    ETag: `"${createHash('sha256').update(body).digest('base64url')}"`,
  };
  if (headers['if-none-match'] === about.ETag) return { status: 304, headers: about };
  const part = partOf(body, (headers['if-range'] ?? about.ETag) === about.ETag ? headers.range : undefined);
  return part.body ? { ...part, headers: { ...about, ...part.headers } } : part;
}

export const serveFolder =
  (folder: string): RequestListener =>
  (request, response) =>
    void answer(folder, request)
      .catch((): Answer => ({ status: 500 }))
      .then(({ status, headers, body }) =>
        response.writeHead(status, { ...headers, ...(body && { 'Content-Length': body.length }) }).end(body),
      )
      .catch(() => response.destroy());
