import type { ReactElement } from 'react';
import { GREEKS } from '../../engine/inputs';
import { useRow } from '../../state/cell-results';
import { hasSpotAxis } from '../../state/cells';
import { useSurface } from '../../state/results';
import { saveCsv } from '../files';
import { comparedWith, sentence, short, shownError, toItsError, withError } from '../format';
import { JobStatus } from '../parts/JobStatus';
import { QUANTITY_NAMES, shownAs } from '../quantities';
import { CellPicker } from './CellPicker';
import { GREEK_DIGITS, greekAt, isStale, priceAt, useComparable, useOwnFault } from './explore/hooks';

export default function TableView(): ReactElement {
  const row = useRow();
  // Prices are the surface's own, so that a cell reads the same in every view.
  const surface = useSurface();
  const pinned = useComparable();
  const fault = useOwnFault(row.fault);
  const { priced } = row.done?.value ?? {};
  const model = row.done?.input.scenario.model;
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
      <div
        className="scrolls"
        tabIndex={0}
        role="group"
        aria-label="Scrolling table"
        aria-busy={isStale(row) || isStale(surface)}
      >
        <table aria-label="Prices and Greeks">
          <thead>
            <tr>
              {[
                row.done && hasSpotAxis(row.done.input.scenario) ? 'Spot' : 'Strike',
                'Price',
                'Error',
                ...(pinned ? ['Since the pin'] : []),
              ].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
              {GREEKS.map((greek) => (
                <th key={greek} scope="col">
                  {QUANTITY_NAMES[greek]} <small className="was">{model && shownAs(greek, model).per}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {model &&
              priced?.strikes.map((strike, k) => {
                const cell = { strike, maturity: priced.maturities[0] };
                const [now, then] = [priceAt(surface.done?.value, cell), priceAt(pinned, cell)];
                return (
                  <tr key={strike}>
                    <th scope="row">{short(strike, 6)}</th>
                    <td>{now && toItsError(now.value, now.error)}</td>
                    <td className="was">{now && `± ${shownError(now.value, now.error)}`}</td>
                    {then && <td>{now && comparedWith(now, then)}</td>}
                    {GREEKS.map((greek) => {
                      const { value, error } = greekAt(priced, greek, model, k);
                      return (
                        <td key={greek} title={withError(value, error, GREEK_DIGITS)}>
                          {toItsError(value, error, GREEK_DIGITS)}
                        </td>
                      );
                    })}
                  </tr>
                );
              })}
          </tbody>
        </table>
      </div>
      <p className="hint">
        {fault ??
          (priced &&
            [
              `By ${priced.method}. No digit is shown below a number's error. The CSV has Greeks per unit, and per year.`,
              ...priced.notes.map(sentence),
            ].join(' '))}
      </p>
    </section>
  );
}
