// Everything that is wrong with a scenario. `validate` stops at its first refusal, so each term that it refuses is swapped
// for a harmless one, and it is asked again. No rule is written twice, and a new check needs no change here.
import { validate } from '../pricing/price';
import { ScenarioError } from '../scenario/error';
import { fieldAt, withField } from '../scenario/fields';
import { LIMITS } from '../scenario/limits';
import type { DatedScenario } from '../scenario/types';

export interface EntryFault {
  /** As the refusal names it. */
  field: string;
  problem: string;
  /** The one number to change, if that is narrower than `field`: `model.volatility.decay`. */
  entry?: string;
}

/** Valid in every market, whatever the other terms are. A term that is not listed is optional, and is left out. */
const HARMLESS: Record<string, unknown> = {
  'model.spot': 1,
  'model.rate': 0,
  'model.yield': 0,
  'model.speed': 0,
  'model.level': 1,
  'model.volatility': 1e-3,
  'model.bondMaturity': LIMITS.maturity,
  'option.upper': LIMITS.magnitude,
  'option.lower': 1 / LIMITS.magnitude,
  'option.exercise': { every: 1 },
  strikes: [1],
  maturities: [1e-3],
};

/** Each entry costs a validation, so a longer list is reported as a whole. */
const MOST_ENTRIES = LIMITS.knots;

const termOf = (field: string): string => /^((model|option)\.)?\w+/.exec(field)?.[0] ?? field;

function refusalOf(scenario: DatedScenario): EntryFault | undefined {
  try {
    return void validate(scenario);
  } catch (error) {
    if (error instanceof ScenarioError) return { field: error.field, problem: error.problem };
    throw error;
  }
}

/** Each entry of a term: its path within the term, and the term with nothing else that could be wrong. */
function entriesOf(term: unknown, harmless: unknown): [path: string, alone: unknown][] {
  if (typeof term !== 'object' || term === null) return [];
  if (Array.isArray(term)) return term.length > MOST_ENTRIES ? [] : term.map((each, i) => [`[${i}]`, [each]]);
  const { initial, final, values, from, to, times, windows } = term as Record<string, unknown>;
  if (Array.isArray(values))
    return values.map((value, i) => [`.values[${i}]`, { ...term, values: values.map(() => harmless).with(i, value) }]);
  if (initial !== undefined) return [['.initial', initial], ...(final ? [['.final', final] as [string, unknown]] : [])];
  if (from !== undefined)
    return [
      ['.from', { from, to: from, count: 1 }],
      ['.to', { from: to, to, count: 1 }],
    ];
  const name = times ? 'times' : 'windows';
  return entriesOf(times ?? windows, harmless).map(([path, alone]) => [`.${name}${path}`, { [name]: alone }]);
}

/** The entries that are refused on their own. `sound` is the scenario with every refused term made harmless. */
function narrowed(fault: EntryFault, scenario: DatedScenario, sound: DatedScenario): EntryFault[] {
  const path = termOf(fault.field);
  const term = fieldAt(scenario, path);
  const found = entriesOf(term, HARMLESS[path]).flatMap(([within, alone]): EntryFault[] => {
    const own = refusalOf(withField(sound, path, alone));
    if (!own || termOf(own.field) !== path) return [];
    // On its own, an entry was the first of its list or the start of its range.
    const rest = own.field.slice(path.length);
    const field = path + rest.replace(/^(\.\w+)?\[\d+\]|^\.from/, within);
    return [{ field, problem: own.problem, entry: rest ? field : path + within }];
  });
  if (found.length > 0) return found;
  // An exponential whose two levels are both sound goes wrong by its decay.
  const isExponential = fault.field === path && fieldAt(scenario, `${path}.kind`) === 'exponential';
  return [isExponential ? { ...fault, entry: `${path}.decay` } : fault];
}

/** A curve is judged up to the last maturity, so those that are right must stay. */
function soundMaturities(scenario: DatedScenario): unknown {
  const { maturities } = scenario;
  const kept = (Array.isArray(maturities) ? maturities : [maturities.from, maturities.to]).filter(
    (time) => !refusalOf({ ...scenario, maturities: [time] })?.field.startsWith('maturities'),
  );
  return kept.length > 0 ? kept : HARMLESS.maturities;
}

/** In the order in which `validate` would come to them. Empty if the scenario is valid. */
export function faultsOf(scenario: DatedScenario): EntryFault[] {
  const byTerm = new Map<string, EntryFault>();
  let sound = scenario;
  for (let fault = refusalOf(sound); fault && !byTerm.has(termOf(fault.field)); fault = refusalOf(sound)) {
    const path = termOf(fault.field);
    byTerm.set(path, fault);
    // A fault of the whole model or option leaves nothing to ask about.
    if (path === 'model' || path === 'option') break;
    sound = withField(sound, path, path === 'maturities' ? soundMaturities(sound) : HARMLESS[path]);
  }
  return [...byTerm.values()].flatMap((fault) => narrowed(fault, scenario, sound));
}
