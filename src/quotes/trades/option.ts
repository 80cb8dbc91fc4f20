// From what a row says to an option. What it leaves unsaid comes from the scenario's option, where that is the same
// product. Anything else that is missing or does not fit is refused: a row is never priced as something that it is not.
import type { Option } from '../../engine';
import { ScenarioError, contractOf } from '../../engine/inputs';
import { fileError } from '../errors';
import type { Said } from './words';

export interface RowTerms {
  said: Said;
  /** `barrier` is one whose side the column does not give. */
  levels: { barrier?: number; upper?: number; lower?: number };
  rebate?: number;
  spot: number;
  maturity: number;
}

/** What holds for the whole table. */
export interface Setting {
  /** The scenario's. */
  usual?: Option;
  hasLevels: boolean;
  hasRebates: boolean;
  /** Whether any row names its product, its right, or early exercise. Another row's silence then says something too. */
  namesProducts: boolean;
  namesRights: boolean;
  namesEarlyExercise: boolean;
  /** Set if every row says that it has a barrier, and none says in or out. It is then the scenario's kind. */
  saysOnlyBarrier: boolean;
}

type Sides = Pick<Extract<Option, { kind: 'touch' }>, 'upper' | 'lower'>;
type Loose = Partial<Omit<Extract<Option, { kind: 'barrier' }>, 'kind'>>;

export const namesProduct = ({ exercise, payoff, hasBarrier }: Said): boolean =>
  (exercise ?? payoff ?? hasBarrier) !== undefined;

const directionOf = ({ upper, lower }: Sides): Said['direction'] =>
  upper === undefined ? (lower === undefined ? undefined : 'down') : lower === undefined ? 'up' : 'double';

/** An option in the terms that words would give it. */
export function saidOf(option: Option): Said {
  const { knock, payoff = 'vanilla', ...sides } = option as Loose;
  const barrier = { hasBarrier: contractOf(option).barriers.length > 0, direction: directionOf(sides) };
  if (option.kind !== 'touch')
    return {
      ...barrier,
      right: option.right,
      knock,
      payoff,
      exercise: option.kind === 'barrier' ? 'european' : option.kind,
    };
  return option.pays === 'if-untouched' ? { ...barrier, touch: 'no' } : { ...barrier, touch: 'one', pays: option.pays };
}

/** Tables fill an unused level with 0. A lone level is above or below as the words say, or else as the spot shows. */
function ownSides({ said: { direction }, levels: { barrier, upper, lower }, spot }: RowTerms): Sides {
  const sides = { upper: upper || undefined, lower: lower || undefined };
  if (!barrier) return sides;
  const isUp = direction === 'up' || (direction !== 'down' && barrier > spot);
  if ((sides[isUp ? 'upper' : 'lower'] ?? barrier) !== barrier) throw fileError('it has two levels for one barrier');
  return { ...sides, [isUp ? 'upper' : 'lower']: barrier };
}

function sidesOf(row: RowTerms, { hasLevels, usual }: Setting, { direction, hasBarrier }: Said): Sides {
  const { upper, lower } = hasLevels ? ownSides(row) : ((usual ?? {}) as Sides);
  if (!hasLevels && !hasBarrier) return {};
  const sides = hasLevels
    ? { upper, lower }
    : { upper: direction === 'down' ? undefined : upper, lower: direction === 'up' ? undefined : lower };
  const found = directionOf(sides);
  if (found && hasBarrier === false) throw fileError('it has a barrier’s level, but is said to have no barrier');
  if (hasBarrier && (!found || (direction === 'double' && found !== direction)))
    throw fileError('its barrier’s level is missing');
  if (found && direction && found !== direction) throw fileError('its terms disagree on the side of the barrier');
  return sides;
}

function monitoringOf({ said: { watch }, maturity }: RowTerms, usual: Loose): Loose['monitoring'] {
  if (watch === undefined) return usual.monitoring;
  return watch === 'at-expiry' ? { times: [maturity] } : watch === 0 ? undefined : { every: watch };
}

/** The row's words, filled out from the scenario's option. */
function completed({ said, levels }: RowTerms, setting: Setting, usual: Said): Said {
  const hasLevel = Object.values(levels).some(Boolean);
  const right = said.right ?? (setting.namesRights ? undefined : usual.right);
  // A table that gives only rights or levels is about the scenario's product.
  if (!setting.namesProducts && !(usual.touch && said.right)) {
    const barrier = setting.hasLevels ? { hasBarrier: undefined, direction: undefined } : {};
    return { ...usual, ...barrier, ...said, right };
  }
  const isPlain = !said.hasBarrier && !hasLevel && (said.payoff ?? 'vanilla') === 'vanilla';
  const keepsExercise = isPlain && !usual.hasBarrier && !setting.namesEarlyExercise;
  const pays = said.touch === usual.touch ? usual.pays : undefined;
  const knock = setting.saysOnlyBarrier ? usual.knock : undefined;
  return { exercise: keepsExercise ? usual.exercise : undefined, pays, knock, ...said, right };
}

function touchOf({ touch, pays, knock }: Said, barrier: Sides & Pick<Loose, 'monitoring'>, rebate?: number): Option {
  if (knock || rebate) throw fileError('it is a touch, which has no rebate and does not knock in or out');
  if (touch === 'no') return { kind: 'touch', ...barrier, pays: 'if-untouched' };
  if (!pays) throw fileError('it does not say whether the one-touch pays at hit or at expiry');
  return { kind: 'touch', ...barrier, pays };
}

function built(row: RowTerms, setting: Setting): Option {
  const [usual, usualSaid] = [(setting.usual ?? {}) as Loose, setting.usual ? saidOf(setting.usual) : {}];
  const said = completed(row, setting, usualSaid);
  const { right, knock, exercise = 'european' } = said;
  const sides = sidesOf(row, setting, said);
  const direction = directionOf(sides);
  const turns = usualSaid.direction && usualSaid.direction !== 'double' && direction !== usualSaid.direction;
  // It could be a barrier on the other side, or the scenario's own that has been hit.
  if (turns && row.levels.barrier && knock && !row.said.knock && !row.said.direction)
    throw fileError('its barrier is on the other side of the spot from the scenario’s, and it does not say up or down');
  const watched = direction && { ...sides, monitoring: monitoringOf(row, usual) };
  if (said.touch && !watched) throw fileError('its barrier’s level is missing');
  if (said.touch) return touchOf(said, watched!, row.rebate);

  if (!right) throw fileError('it does not say whether it is a call or a put');
  if (watched && !knock) throw fileError('it does not say whether its barrier knocks in or out');
  if (!watched && row.rebate) throw fileError('it has a rebate, but no barrier');
  if (watched && row.said.pays === (knock === 'in' ? 'at-hit' : 'at-expiry'))
    throw fileError('a knock-out’s rebate is paid at the hit here, and a knock-in’s at expiry');
  const isUsualBarrier = knock === usual.knock && (direction === usualSaid.direction || !setting.namesProducts);
  const rebate = setting.hasRebates ? row.rebate || undefined : isUsualBarrier ? usual.rebate : undefined;
  const barrier = watched && { knock: knock!, ...watched, rebate };
  const payoff = said.payoff === 'vanilla' ? undefined : said.payoff;
  if (exercise === 'european')
    return barrier ? { kind: 'barrier', right, ...barrier, payoff } : { kind: 'european', right, payoff };
  if (payoff) throw fileError('a digital with early exercise is not priced here');
  if (exercise === 'american') return { kind: 'american', right, ...barrier };
  if (setting.usual?.kind !== 'bermudan')
    throw fileError('a Bermudan takes its exercise dates from the scenario’s option, which has none');
  return { kind: 'bermudan', right, exercise: setting.usual.exercise, ...barrier };
}

/** A row that says nothing of its option has the scenario's. */
export function usualOption(usual: Option | undefined): Option {
  if (!usual) throw new ScenarioError('option', 'is neither in the row nor in the scenario');
  return usual;
}

export function optionOf(row: RowTerms, setting: Setting): Option {
  const said = { ...row.said, sign: undefined };
  const isSilent = [...Object.values(said), ...Object.values(row.levels), row.rebate].every(
    (term) => term === undefined,
  );
  if (isSilent) return usualOption(setting.usual);
  return Object.fromEntries(Object.entries(built(row, setting)).filter(([, term]) => term !== undefined)) as Option;
}
