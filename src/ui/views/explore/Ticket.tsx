// The selected option as a sentence, whose strike and expiry can be typed over.
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Cell, Time } from '../../../engine';
import { LIMITS } from '../../../engine/inputs';
import { linkTo } from '../../../state/address';
import { useRow } from '../../../state/cell-results';
import { axesOf, nearestIndex, ticketCell } from '../../../state/cells';
import { useQuestion } from '../../../state/desk';
import { useDocument } from '../../../state/document';
import { copyText } from '../../../state/notices';
import { snapshot } from '../../../state/stored';
import { pickCell, setView, useView } from '../../../state/view';
import { NumberField } from '../../controls/TextField';
import { TimeField } from '../../controls/TimeField';
import { styleName } from '../../describe';
import { expiryOf, termsText, ticketText } from '../../ticket';
import { PLAIN } from '../../units';
import { isStale, useLatestPrice, useTicketCell } from './hooks';

/** To the next strike or maturity of the grid. */
function step(name: keyof Cell, by: number): void {
  const { scenario } = useDocument.getState();
  const cell = ticketCell(scenario, useView.getState());
  const values = axesOf(scenario)[name === 'strike' ? 'strikes' : 'maturities'];
  const next = by > 0 ? values.find((value) => value > cell[name]) : values.findLast((value) => value < cell[name]);
  const moved: Cell = { ...cell, [name]: next ?? cell[name] };
  pickCell(moved.strike, moved.maturity);
}

const refuseExpiry = (years: number): string | undefined =>
  years >= 0 && years <= LIMITS.maturity ? undefined : `The expiry must lie from today to ${LIMITS.maturity} years on.`;

function CopyButton(): ReactElement {
  const [{ priced, price, stale }, cell, row] = [useLatestPrice(), useTicketCell(), useRow()];
  const copy = (): unknown =>
    priced &&
    price &&
    row.done &&
    copyText(
      ticketText({
        scenario: useDocument.getState().written,
        cell,
        price,
        method: priced.method,
        row: row.done.value.priced,
        column: nearestIndex(row.done.value.priced.strikes, cell.strike),
        link: linkTo(snapshot()),
      }),
      'Ticket',
    );
  return (
    <button type="button" aria-label="Copy the ticket" disabled={stale || isStale(row)} onClick={copy}>
      Copy
    </button>
  );
}

export function Ticket(): ReactElement {
  const cell = useTicketCell();
  const { name, terms, expiry, isStruck } = useDocument(
    useShallow(({ written }) => ({
      name: styleName(written.option),
      terms: termsText(written),
      expiry: expiryOf(written, cell.maturity),
      isStruck: written.option.right !== undefined,
    })),
  );
  const isSolving = useQuestion(({ isOpen }) => isOpen);
  const type = (strike: number, maturity: Time): void => setView({ ticket: { strike, maturity } });
  return (
    <div className="ticket">
      <span>{isStruck ? `${name} struck at` : `${name},`}</span>
      {isStruck && (
        <NumberField
          label="Selected strike"
          unit={PLAIN}
          value={cell.strike}
          onChange={(strike) => type(strike, useView.getState().ticket?.maturity ?? cell.maturity)}
          onStep={(by) => step('strike', by)}
        />
      )}
      <span>expiring {typeof expiry === 'string' ? 'on' : 'in'}</span>
      <TimeField
        label="Selected maturity"
        value={expiry}
        refuse={refuseExpiry}
        onChange={(maturity) => type(cell.strike, maturity)}
        onStep={(by) => step('maturity', by)}
      />
      <span className="terms" title={terms.slice(2)}>
        {terms}
      </span>
      <div className="offers">
        <button type="button" aria-expanded={isSolving} onClick={() => useQuestion.setState({ isOpen: !isSolving })}>
          Solve for…
        </button>
        <CopyButton />
      </div>
    </div>
  );
}
