import { type ReactElement, useState } from 'react';
import type { DatedScenario } from '../../../engine';
import { type CheckedRow, type PriceCheck, checkToCsv } from '../../../quotes';
import { snapshot } from '../../../state/stored';
import { download } from '../../download';
import { withRefusalText } from '../../faults';
import { short, signed, toItsError, withError } from '../../format';
import { traced } from '../../provenance';

const PAGE = 50;
const WITHIN = { error: 'within our error', rounding: 'within their rounding' };

const resultOf = ({ passes, within }: CheckedRow): string =>
  `${passes ? 'pass' : 'fail'}${within ? `, ${WITHIN[within]}` : ''}`;

/** The first so many of a long list, and a button for more. */
function useFirst<Entry>(entries: Entry[], noun: string): [Entry[], ReactElement | false] {
  const [count, setCount] = useState(PAGE);
  const more = entries.length > count && (
    <button type="button" onClick={() => setCount(4 * count)}>
      More {noun} ({entries.length - count} left)
    </button>
  );
  return [entries.slice(0, count), more];
}

export function Unchecked({ check, scenario }: { check: PriceCheck; scenario: DatedScenario }): ReactElement | null {
  const [shown, more] = useFirst(check.unchecked, 'unchecked rows');
  if (shown.length === 0) return null;
  return (
    <>
      <ul className="fault" aria-label="Rows not checked">
        {shown.map(({ line, text, why }, i) => (
          <li key={i}>
            Line {line}, <q>{text}</q>: {withRefusalText(why, scenario).replace(/\.?$/, '.')}
          </li>
        ))}
      </ul>
      <div className="buttons">{more}</div>
    </>
  );
}

interface Props {
  check: PriceCheck;
  /** As it was priced. */
  scenario: DatedScenario;
  stale: boolean;
}

export function Rows({ check, scenario, stale }: Props): ReactElement {
  const [shown, more] = useFirst(check.rows, 'rows');
  const save = (): void => {
    const csv = traced(checkToCsv(check), { ...scenario, view: snapshot().view });
    download(new Blob([csv], { type: 'text/csv' }), 'check', 'csv', scenario);
  };
  return (
    <>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Scrolling table">
        <table aria-label="Gaps, the largest first">
          <thead>
            <tr>
              {['Line', 'Strike', 'Maturity', 'Theirs', 'Ours', 'Gap', 'Result'].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, i) => (
              <tr key={i} className={row.passes ? undefined : 'fail'}>
                <th scope="row">{row.line}</th>
                <td>{short(row.strike, 8)}</td>
                <td>{row.date ?? short(row.maturity, 6)}</td>
                <td>{short(row.theirs, 15)}</td>
                <td>{withError(row.ours, row.error)}</td>
                <td>{signed(toItsError(row.gap, row.error, 3))}</td>
                <td>{resultOf(row)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="buttons">
        {more}
        <button type="button" disabled={stale} onClick={save}>
          Save all as CSV
        </button>
      </div>
    </>
  );
}
