import type { ReactElement } from 'react';
import type { Greek } from '../../engine';
import { useTableRow } from '../../state/cell-results';
import { QUANTITY_NAMES } from '../describe';
import { saveCsv } from '../files';
import { errorText, sentence, short, toItsError, withError } from '../format';
import { JobStatus } from '../parts/JobStatus';
import { CellPicker } from './CellPicker';
import { isStale, useOwnFault } from './explore/hooks';

export default function TableView(): ReactElement {
  const row = useTableRow();
  const fault = useOwnFault(row.fault);
  const priced = row.done?.value;
  const greeks = Object.entries(priced?.greekError ?? {}) as [Greek, number[][]][];
  return (
    <section className="card prose">
      <div className="card-head">
        <h3>Prices and Greeks</h3>
        <CellPicker only="maturity" />
        <button type="button" onClick={saveCsv}>
          Save all as CSV
        </button>
      </div>
      <JobStatus name="Table" job={row} />
      <div className="scrolls" tabIndex={0} role="group" aria-label="Scrolling table" aria-busy={isStale(row)}>
        <table aria-label="Prices and Greeks">
          <thead>
            <tr>
              {['Strike', 'Price', 'Error', ...greeks.map(([greek]) => QUANTITY_NAMES[greek])].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {priced?.strikes.map((strike, k) => (
              <tr key={strike}>
                <th scope="row">{short(strike, 6)}</th>
                <td>{toItsError(priced.price[0][k], priced.error[0][k])}</td>
                <td className="was">± {errorText(priced.error[0][k])}</td>
                {greeks.map(([greek, [errors]]) => {
                  const value = priced[greek]?.[0][k] ?? NaN;
                  return (
                    <td key={greek} title={withError(value, errors[k])}>
                      {toItsError(value, errors[k], 6)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p className="hint">
        {fault ??
          (priced &&
            [`By ${priced.method}. No digit is shown below a number's error.`, ...priced.notes.map(sentence)].join(
              ' ',
            ))}
      </p>
    </section>
  );
}
