import type { ImportChoices } from '../choices';
import { ImportQuestion, quoted } from '../errors';
import { type DecimalMark, markShownBy, readNumber } from '../text/number';

const GROUPED_OR_NOT = /^[1-9]\d{0,2},\d{3}( ?bps?)?$/i;

/** The decimal mark, where it matters: only normal volatilities and basis points can be as large as 1,234. */
export function decimalMarkOf(cells: string[], { quotes, decimalMark }: ImportChoices): DecimalMark | undefined {
  const isHundreds = (cell: string): boolean => /^\d{3}(\D|$)/.test(cell) && !GROUPED_OR_NOT.test(cell);
  if (quotes !== 'normal-vol' && (quotes === 'discount' || !cells.some(isHundreds))) return undefined;
  const shown = new Set(cells.flatMap((cell) => (readNumber(cell) && markShownBy(cell)) || []));
  const doubtful = cells.find((cell) => GROUPED_OR_NOT.test(cell));
  if (!decimalMark && doubtful && shown.size !== 1) {
    const problem = `${quoted(doubtful)} could have a decimal comma or a thousands separator`;
    throw new ImportQuestion('decimalMark', problem, [',', '.']);
  }
  return decimalMark ?? (shown.size === 1 ? [...shown][0] : undefined);
}
