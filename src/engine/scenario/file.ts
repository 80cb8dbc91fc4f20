import { decodeText } from './decode';
import { ScenarioError } from './error';
import { LIMITS, SIZE_LIMIT, sizeLimitFor } from './limits';
import { parseDated } from './parse';
import type { DatedScenario } from './types';
import type * as written from './written';

/** UTF-16 takes two bytes for each of JSON's characters. */
export const LARGEST_SCENARIO_FILE = 2 * LIMITS.bytesWithTable + 2;

const tooLarge = (): ScenarioError => new ScenarioError('scenario', `is larger than ${SIZE_LIMIT}`);

export function readScenarioText(text: string): DatedScenario {
  if (text.length > sizeLimitFor(text)) throw tooLarge();
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const why = text.trim() ? (error as Error).message.replace(/[\s\p{C}]+/gu, ' ') : 'it is empty';
    throw new ScenarioError('scenario', `is not JSON: ${why}`);
  }
  return parseDated(content);
}

/**
 * Reads a scenario file.
 *
 * @param bytes JSON, in UTF-8, UTF-16 or Windows-1252.
 * @returns The scenario, with its defaults filled in.
 * Dates stay dates: to allow for them in the type, ask for a `DatedScenario`.
 * @throws {ScenarioError} If the file is too large or is not JSON, or if a field is missing, unknown or out of range.
 * @example
 * readScenarioFile(new TextEncoder().encode(JSON.stringify(scenario)));
 */
export function readScenarioFile<Read extends written.DatedScenario = written.Scenario>(bytes: Uint8Array): Read {
  if (bytes.length > LARGEST_SCENARIO_FILE) throw tooLarge();
  return readScenarioText(decodeText(bytes)) as Read;
}
