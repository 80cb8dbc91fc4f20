// Prices and Greeks at the ticket's expiry: for every strike of the grid, and for the ticket's own.
import type { ReactElement } from 'react';
import { hasSpotAxis } from '../../compute/cells';
import type { AnyGreek } from '../../engine';
import { useInputs } from '../../state/inputs';
import { useReadable } from '../../state/resource';
import { useSurface } from '../../state/results';
import { type Standing, isStale, together } from '../../state/status';
import { usePinnedRow, useRow } from '../../state/table';
import { setView, useView } from '../../state/view';
import { noteText } from '../faults';
import { saveCsv } from '../files';
import { type Estimate, asTyped, comparedWith, shownError, toItsError, withError } from '../format';
import { ColumnHeadings } from '../parts/ColumnHeadings';
import { Check } from '../parts/Choice';
import { Status } from '../parts/Status';
import { shownAs } from '../quantities';
import { CellPicker } from './CellPicker';
import {
  GREEK_DIGITS,
  type Greeks,
  greeksAt,
  priceAt,
  useGreeksShown,
  usePinnedReading,
  useTicketGreeks,
  useTicketPrice,
} from './explore/readings';

interface Line {
  strike: number;
  isTicket?: boolean;
  price?: Estimate;
  pinned?: Estimate;
  greeks?: Greeks;
}

/** A number is taken from the ticket or the surface wherever they have it, so that it reads the same in every view. */
function useLines(): { lines: Line[]; standing: Standing; hasPin: boolean; about?: string } {
  const ticket = useInputs((inputs) => inputs.ticket);
  const [row, surface, pinnedRow] = [useReadable(useRow), useReadable(useSurface), useReadable(usePinnedRow)];
  const [price, greeks, pinned] = [useTicketPrice(), useTicketGreeks(), usePinnedReading()];
  const hasPin = pinnedRow.status !== 'idle' && !pinnedRow.fault;
  const standing = together(row, surface, price, greeks, ...(hasPin ? [pinnedRow] : []));
  const own = {
    strike: ticket.strike,
    isTicket: true,
    price: price.estimate,
    pinned: pinned.estimate,
    greeks: greeks.greeks,
  };
  if (!row.done) return { lines: [own], standing, hasPin };
  const { input, value } = row.done;
  const [maturity] = value.maturities;
  const prices = surface.done?.value.maturities.includes(maturity) ? surface.done.value : value;
  const others = value.strikes.map((strike, k): Line => ({
    strike,
    price: priceAt(prices, { strike, maturity }),
    pinned: priceAt(pinnedRow.done?.value, { strike, maturity }),
    greeks: greeksAt(value, input.scenario.model, k),
  }));
  const lines = [own, ...others.filter(({ strike }) => strike !== own.strike)].sort((a, b) => a.strike - b.strike);
  const how = `By ${value.method}. No digit is shown below a number's error. The CSV has Greeks per unit, and per year.`;
  return { lines, standing, hasPin, about: [how, ...value.notes.map(noteText)].join(' ') };
}

function Row({ line, hasPin, shown }: { line: Line; hasPin: boolean; shown: readonly AnyGreek[] }): ReactElement {
  const { strike, isTicket, price, pinned, greeks } = line;
  return (
    <tr aria-current={isTicket}>
      <th scope="row">{asTyped(strike)}</th>
      <td>{price ? toItsError(price.value, price.error) : '–'}</td>
      <td className="was">{price && `± ${shownError(price.value, price.error)}`}</td>
      {hasPin && <td>{price && pinned ? comparedWith(price, pinned) : '–'}</td>}
      {shown.map((greek) => {
        const each = greeks?.[greek];
        return (
          <td key={greek} title={each && withError(each.value, each.error, GREEK_DIGITS)}>
            {each ? toItsError(each.value, each.error, GREEK_DIGITS) : '–'}
          </td>
        );
      })}
    </tr>
  );
}

export default function TableView(): ReactElement {
  const { lines, standing, hasPin, about } = useLines();
  const scenario = useInputs((inputs) => inputs.scenario);
  const [shown, moreGreeks] = [useGreeksShown(), useView((view) => view.moreGreeks ?? false)];
  const headings = [hasSpotAxis(scenario) ? 'Spot' : 'Strike', 'Price', 'Error', ...(hasPin ? ['Since the pin'] : [])];
  return (
    <section className="card prose">
      <div className="card-head">
        <h3>Prices and Greeks</h3>
        <Status name="Table" of={standing} />
        <CellPicker only="maturity" />
        <Check label="More Greeks" value={moreGreeks} onChange={(isOn) => setView({ moreGreeks: isOn || undefined })} />
        <button type="button" onClick={saveCsv}>
          Save all as CSV
        </button>
      </div>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Scrolling table" aria-busy={isStale(standing)}>
        <table aria-label="Prices and Greeks">
          <thead>
            <tr>
              <ColumnHeadings of={headings} />
              {shown.map((greek) => (
                <th key={greek} scope="col">
                  {shownAs(greek, scenario.model).name}{' '}
                  <small className="was">{shownAs(greek, scenario.model).per}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {lines.map((line) => (
              <Row key={line.strike} {...{ line, hasPin, shown }} />
            ))}
          </tbody>
        </table>
      </div>
      <p className="hint" aria-busy={isStale(standing)}>
        {about}
      </p>
    </section>
  );
}
