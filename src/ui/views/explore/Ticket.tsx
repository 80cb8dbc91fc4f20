// The selected option as a sentence, whose strike and expiry can be typed over.
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { LIMITS } from '../../../engine/inputs';
import { linkTo } from '../../../state/address';
import { questionIn, setQuestion } from '../../../state/desk';
import { useInputs } from '../../../state/inputs';
import { copyText } from '../../../state/notices';
import { stepTicket, typeTicket } from '../../../state/selection';
import { isStale } from '../../../state/status';
import { snapshot } from '../../../state/stored';
import { useView } from '../../../state/view';
import { NumberField } from '../../controls/TextField';
import { TimeField } from '../../controls/TimeField';
import { styleName } from '../../describe';
import { Status } from '../../parts/Status';
import { termsText, ticketText } from '../../ticket';
import { PLAIN } from '../../units';
import { useTicketGreeks, useTicketPrice, useTicketStanding, useTicketWithoutSmile } from './readings';

const refuseExpiry = (years: number): string | undefined =>
  years >= 0 && years <= LIMITS.maturity ? undefined : `The expiry must lie from today to ${LIMITS.maturity} years on.`;

function CopyButton(): ReactElement {
  const [price, { greeks, ...standing }] = [useTicketPrice(), useTicketGreeks()];
  const { flat, ...ofFlat } = useTicketWithoutSmile();
  const copy = (): void => {
    const [inputs, { estimate, priced }] = [useInputs.getState(), price];
    if (!estimate || !priced || !greeks) return;
    const link = linkTo(snapshot());
    void copyText(
      ticketText({
        inputs,
        price: estimate,
        method: priced.method,
        flat: isStale(ofFlat) ? undefined : flat,
        greeks,
        link,
      }),
      'Ticket',
    );
  };
  return (
    <button type="button" aria-label="Copy the ticket" disabled={isStale(price) || isStale(standing)} onClick={copy}>
      Copy
    </button>
  );
}

function TicketStatus(): ReactElement {
  return <Status name="Ticket" of={useTicketStanding()} />;
}

export function Ticket(): ReactElement {
  const { name, terms, strike, expiry } = useInputs(
    useShallow(({ written, ticket, expiry }) => ({
      name: styleName(written.option),
      terms: termsText(written),
      strike: written.option.right && ticket.strike,
      expiry,
    })),
  );
  const isSolving = useView((view) => questionIn(view).isOpen);
  return (
    <div className="ticket">
      <span>{strike === undefined ? `${name},` : `${name} struck at`}</span>
      {strike !== undefined && (
        <NumberField
          label="Selected strike"
          path="ticket.strike"
          unit={PLAIN}
          value={strike}
          onChange={(typed) => typeTicket({ strike: typed })}
          onStep={(by) => stepTicket('strike', by)}
        />
      )}
      <span>expiring {typeof expiry === 'string' ? 'on' : 'in'}</span>
      <TimeField
        label="Selected maturity"
        path="ticket.maturity"
        value={expiry}
        refuse={refuseExpiry}
        onChange={(maturity) => typeTicket({ maturity })}
        onStep={(by) => stepTicket('maturity', by)}
      />
      <span className="terms">{terms}</span>
      <TicketStatus />
      <div className="offers">
        <button type="button" aria-expanded={isSolving} onClick={() => setQuestion({ isOpen: !isSolving })}>
          Solve for…
        </button>
        <CopyButton />
      </div>
    </div>
  );
}
