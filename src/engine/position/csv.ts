import { ALL_GREEKS } from '../pricing/greek-names';
import { asCsvText } from '../scenario/csv-text';
import type { Profile } from './profile';
import type { RiskByTenor } from './risk-by-tenor';
import type { Valuation, Valued } from './valuation';

/**
 * What `thetascope risk` prints: a valuation, with a profile and the risk by tenor if they were asked for.
 *
 * @example
 * const report: RiskReport = valuation(scenario, { strike: 60, maturity: 1 });
 */
export interface RiskReport extends Valuation {
  profile?: Profile;
  riskByTenor?: RiskByTenor;
}

type Line = Record<string, string | number | undefined>;

const COLUMNS = ['row', 'id', 'quantity', 'time', 'spot', 'price', 'value', 'error', 'profit'];

const numbersOf = (valued: Valued): Line => ({
  value: valued.value,
  error: valued.error,
  profit: valued.profit,
  ...Object.fromEntries(
    ALL_GREEKS.flatMap((greek) => [
      [greek, valued[greek]],
      [`${greek}_error`, valued.greekError?.[greek]],
    ]),
  ),
});

function profileLines({ times, spots, value, error, greekError, ...greeks }: Profile): Line[] {
  return times.flatMap((time, n) =>
    spots.map((spot, i) => {
      const line: Line = { row: 'profile', time, spot, value: value[n][i], error: error[n][i], method: 'fem' };
      for (const greek of ['delta', 'gamma', 'theta'] as const)
        [line[greek], line[`${greek}_error`]] = [greeks[greek][n][i], greekError[greek][n][i]];
      return line;
    }),
  );
}

const tenorLines = ({ tenors, vega, rho, vegaError, rhoError }: RiskByTenor): Line[] =>
  tenors.map((time, j) => ({
    row: 'tenor',
    time,
    vega: vega[j],
    rho: rho[j],
    vega_error: vegaError[j],
    rho_error: rhoError[j],
    method: 'fem',
  }));

/**
 * Writes a position's risk as one CSV table. A leg's `id` stays text in a spreadsheet. It never throws.
 *
 * @param report A result of `valuation`, with those of `profile` and `riskByTenor` if there are any.
 * @returns A heading, and rows whose first cell says what they are: `leg`, `net`, `tenor` or `profile`.
 * @example
 * console.log(riskToCsv(valuation(scenario, { strike: 60, maturity: 1, greeks: true })));
 */
export function riskToCsv(report: RiskReport): string {
  const lines: Line[] = [
    ...report.legs.map((leg) => {
      const { id, quantity, price, method } = leg;
      return { row: 'leg', id: id && asCsvText(id), quantity, price, method, ...numbersOf(leg) };
    }),
    { row: 'net', ...numbersOf(report) },
    ...(report.riskByTenor ? tenorLines(report.riskByTenor) : []),
    ...(report.profile ? profileLines(report.profile) : []),
  ];
  const greeks = ALL_GREEKS.filter((greek) => lines.some((line) => line[greek] !== undefined));
  const heading = [...COLUMNS, ...greeks, ...greeks.map((greek) => `${greek}_error`), 'method'];
  return [heading, ...lines.map((line) => heading.map((column) => line[column]))]
    .map((cells) => `${cells.join(',')}\n`)
    .join('');
}
