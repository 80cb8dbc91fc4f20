// One leg: its fields, and its numbers.
import { type ReactElement, memo } from 'react';
import type { DatedLeg, Model, Valued } from '../../../engine';
import { type Dated, GREEKS, LIMITS, isOptionLeg } from '../../../engine/inputs';
import type { Read } from '../../../quotes';
import { removeLeg, selectLeg, setInLeg } from '../../../state/legs';
import { NumberField, TextField, fieldText } from '../../controls/TextField';
import { TimeField, refuseExpiry } from '../../controls/TimeField';
import { type Estimate, toItsError, withError } from '../../format';
import { Icon } from '../../parts/Icon';
import { shownAs } from '../../quantities';
import { PLAIN, readField, unlessRefused } from '../../units';

const DIGITS = { value: 7, greek: 4 };

function Cell({ of, digits, suffix = '' }: { of?: Estimate; digits: number; suffix?: string }): ReactElement {
  return (
    <td title={of && withError(of.value, of.error)}>{of ? toItsError(of.value, of.error, digits) + suffix : '–'}</td>
  );
}

export interface Numbers {
  valued?: Valued;
  /** Undefined if the leg has no barrier. */
  hit?: Estimate;
  model?: Dated<Model>;
}

export function NumberCells({ valued, hit, model }: Numbers): ReactElement {
  const greekOf = (greek: (typeof GREEKS)[number]): Estimate | undefined => {
    const scale = model && shownAs(greek, model).scale;
    return valued && scale ? { value: scale * valued[greek]!, error: scale * valued.greekError![greek]! } : undefined;
  };
  return (
    <>
      <Cell of={valued} digits={DIGITS.value} />
      <Cell of={valued && { value: valued.profit, error: valued.profit && valued.error }} digits={DIGITS.greek} />
      {GREEKS.map((greek) => (
        <Cell key={greek} of={greekOf(greek)} digits={DIGITS.greek} />
      ))}
      {hit ? <Cell of={{ value: 100 * hit.value, error: 100 * hit.error }} digits={3} suffix="%" /> : <td />}
    </>
  );
}

const refuseSize = (value: number): string | undefined =>
  Math.abs(value) <= LIMITS.magnitude ? undefined : 'That is too large.';
const readCost = (text: string): Read<number | undefined> =>
  text.trim() ? unlessRefused(readField(text, PLAIN), refuseSize) : { value: undefined };

interface Props extends Numbers {
  index: number;
  leg: DatedLeg;
  name: string;
  /** Whether it is the ticket's option, in a position with no legs. */
  isImplied: boolean;
  isSelected: boolean;
  /** The field of this leg that is refused, if any is. */
  atFault?: string;
}

export const LegRow = memo(function LegRow({
  index,
  leg,
  name,
  isImplied,
  isSelected,
  atFault,
  ...numbers
}: Props): ReactElement {
  const field = (
    path: string,
    label: string,
  ): { label: string; path?: string; invalid: boolean; onChange(value: unknown): void } => ({
    label: `${label} of leg ${index + 1}`,
    path: isImplied ? undefined : `position.${index}.${path}`,
    invalid: atFault === path,
    onChange: (value) => setInLeg(index, path, value),
  });
  const isOption = isOptionLeg(leg);
  const words = (
    <>
      {leg.id && <bdi className="leg-id">{leg.id}</bdi>} {name}
    </>
  );
  return (
    <tr aria-current={isSelected} className={atFault === undefined ? undefined : 'at-fault'}>
      <td className="leg-field quantity">
        <NumberField {...field('quantity', 'Quantity')} value={leg.quantity} unit={PLAIN} refuse={refuseSize} />
      </td>
      <th scope="row">
        {isOption && !isImplied ? (
          <label title="Edit this leg in the panel">
            <input
              type="radio"
              name="leg"
              aria-label={`Edit leg ${index + 1}`}
              checked={isSelected}
              onChange={() => selectLeg(index)}
            />
            <span>{words}</span>
          </label>
        ) : (
          <span className={isImplied ? undefined : 'asset'}>{words}</span>
        )}
      </th>
      <td className="leg-field">
        {isOption && leg.option.right && (
          <NumberField {...field('strike', 'Strike')} value={leg.strike!} unit={PLAIN} refuse={refuseSize} />
        )}
      </td>
      <td className="leg-field expiry">
        {'maturity' in leg && <TimeField {...field('maturity', 'Expiry')} value={leg.maturity} refuse={refuseExpiry} />}
      </td>
      <td className="leg-field">
        <TextField
          {...field('cost', 'Cost')}
          text={leg.cost === undefined ? '' : fieldText(leg.cost)}
          placeholder="today’s"
          read={readCost}
        />
      </td>
      <NumberCells {...numbers} />
      <td className="leg-field remove">
        {!isImplied && (
          <button
            type="button"
            className="quiet"
            aria-label={`Remove leg ${index + 1}`}
            title="Remove this leg"
            onClick={() => removeLeg(index)}
          >
            <Icon name="close" />
          </button>
        )}
      </td>
    </tr>
  );
});
