// The selected option as a sentence, whose strike and expiry can be typed over.
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { type Read, type StrikeName, readStrikeName } from '../../../quotes';
import { linkTo } from '../../../state/address';
import { questionIn, setQuestion } from '../../../state/desk';
import { useDocument } from '../../../state/document';
import { useInputs } from '../../../state/inputs';
import { typeNamedStrike } from '../../../state/named-strike';
import { copyText } from '../../../state/notices';
import { addTicketToPosition } from '../../../state/position';
import { stepTicket, typeTicket } from '../../../state/selection';
import { isStale } from '../../../state/status';
import { snapshot } from '../../../state/stored';
import { setView, useView } from '../../../state/view';
import { TextField, fieldText } from '../../controls/TextField';
import { TimeField, refuseExpiry } from '../../controls/TimeField';
import { styleName } from '../../describe';
import { fitErrorText } from '../../fit-error';
import { Select } from '../../parts/Choice';
import { Status } from '../../parts/Status';
import { termsText, ticketText } from '../../ticket';
import { PLAIN, readField } from '../../units';
import { usePriceUnit } from './hooks';
import { useTicketGreeks, useTicketPrice, useTicketStanding, useTicketWithoutSmile } from './readings';

function CopyButton(): ReactElement {
  const [price, { greeks, ...standing }] = [useTicketPrice(), useTicketGreeks()];
  const { flat, ...ofFlat } = useTicketWithoutSmile();
  const unit = usePriceUnit();
  const copy = (): void => {
    const [inputs, { estimate, priced }] = [useInputs.getState(), price];
    if (!estimate || !priced || !greeks) return;
    const link = linkTo(snapshot());
    void copyText(
      ticketText({
        inputs,
        price: estimate,
        unit,
        fit: fitErrorText(useDocument.getState().terms.model, inputs.scenario, inputs.ticket),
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

/** It also takes a strike's name, such as 25d or ATMF, where the underlying has a forward by its yield. */
function StrikeField({ strike }: { strike: number }): ReactElement {
  const right = useInputs(({ scenario: { model, option } }) => ('yield' in model ? option.right : undefined));
  const isFx = useInputs(({ scenario }) => scenario.model.kind === 'fx');
  const read = (text: string): Read<number | StrikeName> => {
    const [name, number] = [right && readStrikeName(text, right), readField(text, PLAIN)];
    if (name) return { value: name };
    return isFx && 'problem' in number && !number.readings
      ? { problem: 'That is not a strike. Try 1.1, 25d, 10d put or ATMF.' }
      : number;
  };
  return (
    <TextField
      label="Selected strike"
      path="ticket.strike"
      text={fieldText(strike)}
      read={read}
      onChange={(typed) => (typeof typed === 'number' ? typeTicket({ strike: typed }) : void typeNamedStrike(typed))}
      onStep={(by) => stepTicket('strike', by)}
    />
  );
}

function PriceUnitChoice(): ReactElement | null {
  const [isFx, unit] = [useInputs(({ scenario }) => scenario.model.kind === 'fx'), useView((view) => view.priceUnit)];
  return isFx ? (
    <Select
      bare
      label="Prices in"
      value={unit ?? 'currency'}
      options={{ currency: 'In currency', pips: 'In pips', percent: 'In % of notional' }}
      onChange={(next) => setView({ priceUnit: next === 'currency' ? undefined : next })}
    />
  ) : null;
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
      {strike !== undefined && <StrikeField strike={strike} />}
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
        <PriceUnitChoice />
        <button type="button" aria-expanded={isSolving} onClick={() => setQuestion({ isOpen: !isSolving })}>
          Solve for…
        </button>
        <button type="button" onClick={addTicketToPosition}>
          Add to position
        </button>
        <CopyButton />
      </div>
    </div>
  );
}
