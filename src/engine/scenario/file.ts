import { decodeText } from './decode';
import { ScenarioError } from './error';
import { LIMITS } from './limits';
import { parseShape } from './parse';
import type { Scenario } from './types';

/** UTF-16 takes two bytes for each of JSON's characters. */
export const LARGEST_SCENARIO_FILE = 2 * LIMITS.bytes + 2;

/** The scenario in a JSON file, in any of the encodings that editors save. */
export function readScenarioFile(bytes: Uint8Array): Scenario {
  const text = bytes.length > LARGEST_SCENARIO_FILE ? undefined : decodeText(bytes);
  if (text === undefined || text.length > LIMITS.bytes)
    throw new ScenarioError('scenario', 'is larger than the limit of 1 MB');
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const why = text.trim() ? (error as Error).message.replace(/[\s\p{C}]+/gu, ' ') : 'it is empty';
    throw new ScenarioError('scenario', `is not JSON: ${why}`);
  }
  return parseShape(content);
}
