import { DELTAS, ScenarioError } from '../engine/inputs';
import {
  BUTTERFLIES,
  COMPOUNDINGS,
  DAY_COUNTS,
  EXERCISES,
  type ImportChoices,
  QUOTE_KINDS,
  ROLES,
  type SmileChoices,
  UNITS,
  isVolatility,
} from './choices';
import { UNNAMED_EXPIRY } from './chain/find-chain';
import { checkChoice, quoted } from './errors';
import { checkedRoles } from './roles';
import { DATE_ORDERS, orderShownBy, readDate } from './text/date';
import { TENOR_UNITS, readTime } from './text/tenor';

/** The values that each choice from a list may take. */
const LISTS = {
  quotes: QUOTE_KINDS,
  unit: UNITS,
  compounding: COMPOUNDINGS,
  dayCount: DAY_COUNTS,
  dateOrder: DATE_ORDERS,
  tenorUnit: TENOR_UNITS,
  decimalMark: ['.', ','],
  exercise: EXERCISES,
  delta: DELTAS,
  butterfly: BUTTERFLIES,
} as const;

const isPlainDate = (text: string): boolean => readDate(text) !== undefined && orderShownBy(text) !== 'either';

/** The choices, with each role by its own name. */
export function checkChoices<Choices extends ImportChoices & Partial<SmileChoices>>(choices: Choices): Choices {
  if (choices.quotes === undefined) throw new ScenarioError('quotes', `must be one of ${QUOTE_KINDS.join(' ')}`);
  for (const [field, allowed] of Object.entries(LISTS))
    checkChoice(field, choices[field as keyof typeof LISTS], allowed);
  for (const [label, tenor] of Object.entries(choices.tenors ?? {})) {
    if (
      typeof tenor === 'string' &&
      (readTime(tenor) !== undefined || (label === UNNAMED_EXPIRY && isPlainDate(tenor)))
    )
      continue;
    throw new ScenarioError('tenors', `must give ${quoted(label)} a tenor such as 3M, not ${quoted(String(tenor))}`);
  }
  const { omit = [] } = choices;
  if (!Array.isArray(omit) || omit.some((label) => typeof label !== 'string')) {
    throw new ScenarioError('omit', 'must be a list of labels');
  }
  if (isVolatility(choices.quotes) && choices.scenario === undefined) {
    throw new ScenarioError('scenario', 'is needed with volatility quotes, for its spot and rates');
  }
  if (choices.quotes === 'forward-points' && choices.scenario === undefined) {
    throw new ScenarioError('scenario', 'is needed with forward points, for its spot and domestic rate');
  }
  return { ...choices, roles: checkedRoles(choices.roles, ROLES) };
}
