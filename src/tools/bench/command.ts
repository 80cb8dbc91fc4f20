// The command in a process of its own, with a small heap.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const HEAP_MEGABYTES = 768;
/** Makes the command print its peak memory, in kB, as it exits. */
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs it among these files. Gives its outcome, its seconds, and its peak memory in MB. */
export function runCommand(files: Record<string, string | Uint8Array>, args: string[]): [string, number, number] {
  const folder = mkdtempSync(join(tmpdir(), 'thetascope-'));
  for (const [name, data] of Object.entries(files)) writeFileSync(join(folder, name), data);
  const node = [`--max-old-space-size=${HEAP_MEGABYTES}`, '--import', REPORT_MEMORY, resolve('dist/lib/cli.js')];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [...node, ...args], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  rmSync(folder, { recursive: true });
  const outcome = status === 0 ? 'read' : status === 2 ? 'refused' : 'crashed';
  return [outcome, seconds, Number(String(stderr).trim().split('\n').at(-1)) / 1000];
}
