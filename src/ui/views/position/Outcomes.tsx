// The break-even prices and the largest gain and loss, on the date that is shown and at the next expiry; and the chance of a hit.
import type { ReactElement } from 'react';
import type { Legs } from '../../../compute/position-jobs';
import { useLegs, usePicture } from '../../../state/position-results';
import { useReadable } from '../../../state/resource';
import { isStale } from '../../../state/status';
import { type Extreme, type Outcome, outcomeAt } from '../../figures/position/outcome';
import { expiryAfter } from '../../figures/position/slice';
import { toItsError, withError } from '../../format';

const DIGITS = 5;
const MOST_LISTED = 3;

/** `sign` is +1 for a gain and −1 for a loss. */
function Largest({ of: { value, error, mayGoFurther }, sign }: { of: Extreme; sign: number }): ReactElement {
  if (!Number.isFinite(value)) return <td>unlimited</td>;
  const isNone = sign * value <= error;
  const text = toItsError(sign * value, error, DIGITS);
  if (mayGoFurther) return <td title="It has not yet levelled off, far beyond the plot.">≥ {isNone ? 0 : text}</td>;
  if (isNone) return <td title={`The profit comes to ${withError(value, error, DIGITS)}.`}>none</td>;
  return <td title={withError(sign * value, error, DIGITS)}>{text}</td>;
}

function Row({ name, outcome }: { name: string; outcome?: Outcome }): ReactElement {
  const all = outcome?.breakEvens ?? [];
  const texts = all.slice(0, MOST_LISTED).map(({ value, error }) => toItsError(value, error, DIGITS));
  return (
    <tr>
      <th scope="row">{name}</th>
      {outcome ? (
        <>
          <td title={all.map(({ value, error }) => withError(value, error, DIGITS)).join(', ')}>
            {texts.join(', ') || 'none'}
            {all.length > texts.length && ', …'}
          </td>
          <Largest of={outcome.highest} sign={1} />
          <Largest of={outcome.lowest} sign={-1} />
        </>
      ) : (
        <td colSpan={3}>–</td>
      )}
    </tr>
  );
}

/** `all` is by leg. */
function HitChances({ all }: { all?: Legs['hits'] }): ReactElement {
  const hits = (all ?? []).flatMap((hit, leg) => (hit ? [{ ...hit, leg }] : []));
  const texts = hits
    .slice(0, MOST_LISTED)
    .map(
      ({ value, error, leg }) =>
        `${toItsError(100 * value, 100 * error, 3)}%${all!.length > 1 ? ` (leg ${leg + 1})` : ''}`,
    );
  return (
    <tr>
      <th scope="row">Hit chance</th>
      <td colSpan={3}>
        {all ? texts.join(', ') || 'no barrier' : '–'}
        {hits.length > texts.length && ', …'}
        {hits.length > 0 && <span className="was">, risk-neutral</span>}
      </td>
    </tr>
  );
}

/** `n` is the date's place among the picture's times. */
export function Outcomes({ n }: { n: number }): ReactElement {
  const result = useReadable(usePicture);
  const legs = useReadable(useLegs);
  const picture = result.done?.value;
  const expiry = picture && expiryAfter(picture, n);
  return (
    <table className="outcomes" aria-label="Outcomes" aria-busy={isStale(result) || isStale(legs)}>
      <thead>
        <tr>
          <td />
          <th scope="col">Break-even</th>
          <th scope="col">Largest gain</th>
          <th scope="col">Largest loss</th>
        </tr>
      </thead>
      <tbody>
        <Row name={n === 0 ? 'Today' : 'On the date'} outcome={picture && outcomeAt(picture, n)} />
        <Row name="At expiry" outcome={expiry === undefined ? undefined : outcomeAt(picture!, expiry)} />
        <HitChances all={legs.done?.value.hits} />
      </tbody>
    </table>
  );
}
