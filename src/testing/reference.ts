// Reference prices from independent solvers; docs/accuracy.md says which.
import { readFileSync } from 'node:fs';

export const reference = (group) =>
  JSON.parse(readFileSync(new URL(`./reference/${group}.json`, import.meta.url), 'utf8'));

export const named = (group, name) => reference(group).find((entry) => entry.name === name);

export const PAPER = reference('paper')[0];

export const sizeOf = ({ model }) => (model.kind === 'hull-white' ? 100 : Math.max(1, Math.abs(model.spot)));

/** The paper's test with some fields replaced. */
export const paperWith = ({ model = {}, option = {}, ...rest } = {}) => ({
  ...PAPER.scenario,
  model: { ...PAPER.scenario.model, ...model },
  option: option.kind ? option : { ...PAPER.scenario.option, ...option },
  ...rest,
});
