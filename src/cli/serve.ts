import { existsSync } from 'node:fs';
import { type Server, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { UsageError, readArguments } from './arguments';
import { print, printNotes } from './output';
import { serveFolder } from './serve-folder';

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
  const server = createServer(serveFolder(PAGE));
  await listen(server, Number(port ?? DEFAULT_PORT)).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(server, 0);
    throw new UsageError(
      `--port: ${port} ${error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${error.code})`}`,
    );
  });
  // A connection that cannot be accepted, for want of file handles, is no reason to stop.
  server.on('error', (error) => printNotes([error.message]));
  await print(`Thetascope is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`).catch(
    (error: unknown) => {
      server.close();
      throw error;
    },
  );
}
