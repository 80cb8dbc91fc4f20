import { createReadStream, existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { type Scenario, decodeLink, readScenarioFile } from '../engine';
import { LARGEST_SCENARIO_FILE, decodeText, holdsLink } from '../engine/inputs';
import { UsageError } from './arguments';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENAMETOOLONG: 'its name is too long',
};

/** Stops just past `limit`, so that the caller can refuse a file or stream of any size. */
export async function readInput(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // In one piece where possible: joining the chunks of a large file takes longer than reading them.
    const found = path === '-' ? undefined : await stat(path);
    if (found?.isFile() && found.size <= limit) return await readFile(path);
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot read ${JSON.stringify(path.slice(0, 200))}: ${CAUSES[code] ?? message}`);
  }
  return Buffer.concat(chunks);
}

const isLink = (text: string): boolean => /^\s*https?:\/\//.test(text) || holdsLink(text);

/** From text with a link in it, or from a file that holds JSON or such text. */
export async function readScenario(source: string): Promise<Scenario> {
  if (isLink(source) && !existsSync(source)) return decodeLink(source);
  const bytes = await readInput(source, LARGEST_SCENARIO_FILE);
  const text = decodeText(bytes);
  // A scenario's title may quote a link.
  return !/^\s*\{\s*"/.test(text) && isLink(text) ? decodeLink(text) : readScenarioFile(bytes);
}
