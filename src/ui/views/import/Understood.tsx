// The account of a reading: each quote with its tenor, what was assumed, and what was left out.
import type { ReactElement } from 'react';
import { type ImportedCurve, tenorLabel } from '../../../quotes';
import { setOmitted, useImporting } from '../../../state/importing';
import { TenorField } from './TenorField';

interface Props {
  imported: ImportedCurve;
  /** A quote as text, with its unit. */
  write(value: number): string;
}

interface QuoteRow {
  label: string;
  tenor: number;
  /** Unset if the user left it out. */
  value?: number;
  omittedAs?: string;
}

function QuoteTable({ imported: { quotes, labels, leftOut }, write }: Props): ReactElement {
  const omit = useImporting(({ choices }) => choices.omit);
  const rows: QuoteRow[] = [
    ...labels.map((label, i) => ({ label, tenor: quotes.times[i], value: quotes.values[i] })),
    ...leftOut.flatMap(({ label = '', omitted }) =>
      omitted ? { label, tenor: omitted.tenor, omittedAs: omitted.name } : [],
    ),
  ].sort((a, b) => a.tenor - b.tenor);
  return (
    <table aria-label="Quotes">
      <thead>
        <tr>
          <th scope="col">In the file</th>
          <th scope="col">Tenor</th>
          <th scope="col">Quote</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, tenor, value, omittedAs }, i) => (
          <tr key={rows.findIndex((row) => row.label === label) === i ? label : i}>
            <th scope="row">
              <label className="check">
                <input
                  type="checkbox"
                  aria-label={`Use ${label}`}
                  checked={!omit?.includes(omittedAs ?? label)}
                  disabled={value !== undefined && labels.length === 1}
                  onChange={({ target }) => setOmitted(omittedAs ?? label, !target.checked)}
                />
                <span title={label}>{label}</span>
              </label>
            </th>
            <td>
              <TenorField label={label} understood={tenorLabel(tenor)} />
            </td>
            <td>{value === undefined ? <span className="was">left out</span> : write(value)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Understood({ imported, write }: Props): ReactElement {
  const { labels, notes, date, column } = imported;
  // What the user left out keeps its place in the table.
  const leftOut = imported.leftOut.filter(({ omitted }) => !omitted);
  const facts = [
    `${labels.length} ${labels.length > 1 ? 'tenors' : 'tenor'}`,
    imported.leftOut.length > 0 && `${imported.leftOut.length} left out`,
    date,
    column,
  ];
  return (
    <>
      <p className="facts">{facts.filter(Boolean).join(' · ')}</p>
      <div className="scrolls" tabIndex={0} role="group" aria-label="What was understood">
        <ul className="hint">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
          {leftOut.map(({ where, why, label }, i) => (
            <li key={`${where} ${i}`} className="left-out">
              <span>
                Left out {where}: {why}.
              </span>
              {label && leftOut.findIndex((each) => each.label === label) === i && (
                <div>
                  Its tenor
                  <TenorField label={label} />
                </div>
              )}
            </li>
          ))}
        </ul>
        <QuoteTable imported={imported} write={write} />
      </div>
    </>
  );
}
