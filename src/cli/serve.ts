import { existsSync } from 'node:fs';
import { type Server, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { UsageError, readArguments } from './arguments';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 4173;
/** From the bundled command, in dist/lib. */
const PAGE = fileURLToPath(new URL(/* @vite-ignore */ '../page', import.meta.url));

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, LOOPBACK, resolve);
  });
}

export async function serveCommand(args: string[]): Promise<void> {
  const { port } = readArguments(args, { port: { type: 'string' } }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65_536)) {
    throw new UsageError(`--port: must be a whole number from 0 to 65535, not ${JSON.stringify(port)}`);
  }
  if (!existsSync(PAGE)) throw new UsageError('the page is not built; run npm run build');
  // sirv lists the folder once and answers from that list, so no path can lead outside it.
  const files = sirv(PAGE, {
    etag: true,
    setHeaders(response, path) {
      response.setHeader('X-Content-Type-Options', 'nosniff');
      // An asset's name holds a hash of its content.
      response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache');
    },
  });
  const server = createServer((request, response) => {
    if (request.method === 'GET' || request.method === 'HEAD') files(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
  await listen(server, Number(port ?? DEFAULT_PORT)).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(server, 0);
    throw new UsageError(
      `--port: ${port} ${error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${error.code})`}`,
    );
  });
  console.log(`Thetascope is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
}
