import { type ReactElement, useState } from 'react';
import type { DatedScenario } from '../../../engine';
import { ALL_GREEKS } from '../../../engine/inputs';
import {
  type CheckedRow,
  type Comparison,
  type PriceCheck,
  type UncheckedRow,
  checkToCsv,
  passesWhole,
} from '../../../quotes';
import { snapshot } from '../../../state/stored';
import { download } from '../../download';
import { withRefusalText } from '../../faults';
import { gapText } from '../../figures/gaps';
import { short, toItsError, withError } from '../../format';
import { ColumnHeadings } from '../../parts/ColumnHeadings';
import { traced } from '../../provenance';

const PAGE = 50;
const WITHIN = { error: 'within our error', rounding: 'within their rounding' };

function resultOf(row: CheckedRow): string {
  if (row.passes && !passesWhole(row)) return 'fail, on a Greek';
  return `${row.passes ? 'pass' : 'fail'}${row.within ? `, ${WITHIN[row.within]}` : ''}`;
}

function GreekCell({ own, relative }: { own?: Comparison; relative?: boolean }): ReactElement {
  if (!own) return <td />;
  return (
    <td>
      {gapText(own, relative)}
      {!own.passes && ', fail'}
      <small className="was">
        {short(own.theirs, 15)} against {toItsError(own.ours, own.error, 6)}
      </small>
    </td>
  );
}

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

export function Unchecked({
  rows,
  label,
  scenario,
}: {
  rows: UncheckedRow[];
  label: string;
  scenario: DatedScenario;
}): ReactElement | null {
  const [shown, more] = useFirst(rows, 'such rows');
  if (shown.length === 0) return null;
  return (
    <>
      <ul className="fault" aria-label={label}>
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
  const words = (['id', 'contract'] as const).filter((key) => check.rows.some((row) => row[key]));
  const greeks = ALL_GREEKS.filter((greek) => check.rows.some((row) => row.greeks?.[greek]));
  const headings = [
    'Strike',
    'Maturity',
    'Theirs',
    'Ours',
    'Gap',
    ...greeks.map((greek) => `Gap in ${greek}`),
    'Result',
  ];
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
              <th scope="col">Line</th>
              {words.map((key) => (
                <th key={key} scope="col" className="words">
                  {key === 'id' ? 'ID' : 'Priced as'}
                </th>
              ))}
              <ColumnHeadings of={headings} />
            </tr>
          </thead>
          <tbody>
            {shown.map((row, i) => (
              <tr key={i} className={passesWhole(row) ? undefined : 'fail'}>
                <th scope="row">{row.line}</th>
                {words.map((key) => (
                  <td key={key} className="words">
                    {row[key]?.slice(0, 80)}
                  </td>
                ))}
                <td>{short(row.strike, 8)}</td>
                <td>{row.date ?? short(row.maturity, 6)}</td>
                <td>{short(row.theirs, 15)}</td>
                <td>{withError(row.ours, row.error)}</td>
                <td>{gapText(row, check.relative)}</td>
                {greeks.map((greek) => (
                  <GreekCell key={greek} own={row.greeks?.[greek]} relative={check.relative} />
                ))}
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
