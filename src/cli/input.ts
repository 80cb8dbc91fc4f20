import { createReadStream, existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { type Scenario, decodeLink } from '../engine';
import { LARGEST_SCENARIO_FILE, decodeText, holdsLink, readScenarioText } from '../engine/inputs';
import { UsageError } from './arguments';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENAMETOOLONG: 'its name is too long',
};

function unreadable(path: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UsageError(`cannot read ${JSON.stringify(path.slice(0, 200))}: ${CAUSES[code] ?? message}`);
}

const chunksOf = (path: string): AsyncIterable<Buffer> =>
  path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 });

/** Stops just past `limit`, so that the caller can refuse a file or stream of any size. */
export async function readInput(path: string, limit: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // In one piece where possible: joining the chunks of a large file takes longer than reading them.
    const found = path === '-' ? undefined : await stat(path);
    if (found?.isFile() && found.size <= limit) return await readFile(path);
    for await (const chunk of chunksOf(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > limit) break;
    }
  } catch (error) {
    throw unreadable(path, error);
  }
  return Buffer.concat(chunks);
}

/** Each line that is not blank, as soon as it ends. A line is cut just past `limit`, for the caller to refuse. */
export async function* linesOf(path: string, limit: number): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let line = '';
  try {
    for await (const chunk of chunksOf(path)) {
      // Windows PowerShell saves text as UTF-16.
      decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8');
      const pieces = decoder.decode(chunk, { stream: true }).split('\n');
      for (const [i, piece] of pieces.entries()) {
        if (line.length <= limit) line += piece;
        if (i === pieces.length - 1) break;
        if (line.trim()) yield line;
        line = '';
      }
    }
  } catch (error) {
    throw unreadable(path, error);
  }
  if (line.trim()) yield line;
}

const isLink = (text: string): boolean => /^\s*https?:\/\//.test(text) || holdsLink(text);

/** From JSON, or from text with a link in it. A scenario's title may quote a link. */
export const scenarioIn = (text: string): Scenario =>
  !/^\s*\{\s*"/.test(text) && isLink(text) ? decodeLink(text) : (readScenarioText(text) as Scenario);

/** From text with a link in it, or from a file that holds JSON or such text. */
export async function readScenario(source: string): Promise<Scenario> {
  if (isLink(source) && !existsSync(source)) return decodeLink(source);
  return scenarioIn(decodeText(await readInput(source, LARGEST_SCENARIO_FILE)));
}
