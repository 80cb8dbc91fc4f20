// The dialog's words for its fields, which its messages use too.
import type { Fault } from '../../../compute/protocol';
import type { QuoteKind, SmileChoices } from '../../../quotes';

export const QUOTE_NAMES: Record<QuoteKind, string> = {
  zero: 'Zero rates',
  par: 'Par yields',
  forward: 'Forward rates',
  discount: 'Discount factors',
  'lognormal-vol': 'Lognormal volatilities',
  'normal-vol': 'Normal volatilities',
  'forward-points': 'Forward points',
};

export const LABELS: Record<Exclude<keyof SmileChoices, 'scenario' | 'onProgress'>, string> = {
  quotes: 'Kind of quote',
  compounding: 'Compounding',
  dayCount: 'Day count',
  unit: 'Unit',
  sheet: 'Sheet',
  column: 'Column',
  date: 'Date',
  dateOrder: 'Order in dates',
  tenorUnit: 'Tenors are in',
  decimalMark: 'Decimal mark',
  tenors: 'Tenor',
  omit: 'Leave out a tenor',
  roles: 'Columns',
  exercise: 'Exercise',
  delta: 'Delta',
  butterfly: 'Butterfly',
};

/** A fault in the dialog's words. `panel` has the fields of the market, which volatilities are read against. */
export function messageOf(
  { field, problem, options }: Fault,
  fileName: string,
  panel: readonly { path: string; label: string }[],
): string {
  if (field === undefined) return problem;
  if (field === 'file') return `${fileName} ${problem}`;
  if (field === 'scenario') return `The market ${problem}`;
  const label = LABELS[field as keyof typeof LABELS] as string | undefined;
  if (!label) {
    const name = panel.find(({ path }) => field.startsWith(path))?.label;
    return `${name ? `“${name}” in the panel` : 'A field in the panel'} ${problem}`;
  }
  if (!options) return `“${label}” ${problem}`;
  if (field === 'date') return `One question: ${options.length === 0 ? 'the date ' : ''}${problem}`;
  // The answers are in a menu, or right below, so their list would only repeat.
  const question = `One question: ${problem.replace(/; (choose one of|give the tenor of each of|say which column is which, of) ".*$/, '')}`;
  const isAnsweredBelow = field === 'tenors' || (field === 'quotes' && options.length === 1);
  return isAnsweredBelow ? question : `${question}. Answer under “${label}”`;
}

/** Where an answer's own name says too little. */
export const OPTION_NAMES: Partial<Record<keyof typeof LABELS, Record<string, string>>> = {
  quotes: QUOTE_NAMES,
  exercise: { european: 'European', american: 'American' },
  delta: {
    spot: 'Spot',
    forward: 'Forward',
    'spot-adjusted': 'Spot, premium-adjusted',
    'forward-adjusted': 'Forward, premium-adjusted',
  },
  butterfly: { smile: 'Smile strangle', market: 'Market strangle' },
};
