import { type ReactElement, type ReactNode, lazy } from 'react';
import type { HitProbability } from '../../../engine';
import { GREEKS, contractOf, isWatchedOnDates } from '../../../engine/inputs';
import { useRow } from '../../../state/cell-results';
import { nearestIndex } from '../../../state/cells';
import { useQuestion } from '../../../state/desk';
import { useDocument } from '../../../state/document';
import { lastMaturity } from '../../../state/markets';
import { presetOf } from '../../../state/presets';
import { useCheck } from '../../../state/results';
import { useAlwaysWatched, useOffGridCheck, useOffGridPrice } from '../../../state/ticket';
import { type Estimate, duration, shownError, toItsError, withError } from '../../format';
import { Guard } from '../../parts/Guard';
import { JobStatus } from '../../parts/JobStatus';
import { QUANTITY_NAMES, shownAs } from '../../quantities';
import { Changes } from './Changes';
import { GREEK_DIGITS, greekAt, isStale, priceAt, useLatestPrice, useOwnFault, useTicketCell } from './hooks';
import { Ticket } from './Ticket';

const Solve = lazy(() => import('./Solve'));

interface ItemProps {
  name: string;
  /** After the name: its unit, or how it was found. */
  beside?: ReactNode;
  stale: boolean;
  about?: string;
  className?: string;
  /** Under the value: its error, mostly. */
  small?: string;
  children: ReactNode;
}

function Item({ name, beside, stale, about, className, small, children }: ItemProps): ReactElement {
  return (
    <div className={className} role="group" aria-label={name} aria-busy={stale} title={about}>
      <span>
        {name} {beside && <i>{beside}</i>}
      </span>{' '}
      <strong>{children ?? '…'}</strong> <small>{small ?? '\u00a0'}</small>
    </div>
  );
}

function Measured({
  estimate,
  digits,
  ...item
}: Omit<ItemProps, 'children'> & { estimate?: Estimate; digits?: number }): ReactElement {
  const known = estimate && Number.isFinite(estimate.value) ? estimate : undefined;
  return (
    <Item {...item} small={known && `± ${shownError(known.value, known.error, digits)}`}>
      {known && toItsError(known.value, known.error, digits)}
    </Item>
  );
}

function HitChance({ hit: { upper, lower, error }, stale }: { hit: HitProbability; stale: boolean }): ReactElement {
  const percent = (share: number, least: number): string =>
    `${toItsError(100 * share, Math.max(100 * error[0], least), 4)}%`;
  return (
    <Item
      name="Hit chance"
      about={`Upper first: ${withError(upper[0], error[0], 6)}. Lower first: ${withError(lower[0], error[0], 6)}.`}
      stale={stale}
      small={upper[0] > 0 && lower[0] > 0 ? `↑${percent(upper[0], 1)} ↓${percent(lower[0], 1)}` : undefined}
    >
      {percent(upper[0] + lower[0], 0.01)}
    </Item>
  );
}

function Greeks(): ReactElement {
  const row = useRow();
  const { done } = row;
  const cell = useTicketCell();
  const stale = isStale(row);
  return (
    <div className="greeks">
      <JobStatus name="Greeks" job={row} />
      {GREEKS.map((greek) => (
        <Measured
          key={greek}
          name={QUANTITY_NAMES[greek]}
          beside={done && shownAs(greek, done.input.scenario.model).per}
          stale={stale}
          digits={GREEK_DIGITS}
          estimate={
            done &&
            greekAt(
              done.value.priced,
              greek,
              done.input.scenario.model,
              nearestIndex(done.value.priced.strikes, cell.strike),
            )
          }
        />
      ))}
      {done?.value.hit && <HitChance hit={done.value.hit} stale={stale} />}
    </div>
  );
}

function Price(): ReactElement {
  const { priced, price, isPreview, stale } = useLatestPrice();
  const method = (
    <span role="group" aria-label="Method">
      by {priced?.method}
    </span>
  );
  return (
    <Measured
      name="Price"
      className={isPreview ? 'headline following' : 'headline'}
      beside={priced && method}
      about={priced && `It took ${duration(priced.milliseconds)} in the workers.`}
      stale={stale}
      estimate={price}
    />
  );
}

function Check(): ReactElement {
  const cell = useTicketCell();
  const [onGrid, offGrid] = [useCheck(), useOffGridCheck()];
  const check = cell.isOffGrid ? offGrid : onGrid;
  return <Measured name="Finite differences" stale={isStale(check)} estimate={priceAt(check.done?.value, cell)} />;
}

function AlwaysWatched(): ReactElement | null {
  const [watched, cell] = [useAlwaysWatched(), useTicketCell()];
  if (!useDocument(({ scenario }) => isWatchedOnDates(contractOf(scenario.option)))) return null;
  return (
    <Measured
      name="Always watched"
      about="The price if the barrier were watched at all times, and not only on its dates."
      digits={7}
      stale={isStale(watched)}
      estimate={priceAt(watched.done?.value, cell)}
    />
  );
}

function Printed(): ReactElement | null {
  const { strike, maturity } = useTicketCell();
  const printed = useDocument(({ scenario }) =>
    maturity === lastMaturity(scenario) ? presetOf(scenario)?.printed : undefined,
  );
  if (!printed?.prices[strike]) return null;
  return (
    <Item name="Printed price" stale={false} small={printed.source}>
      {printed.prices[strike]}
    </Item>
  );
}

export function Numbers(): ReactElement {
  return (
    <>
      <div className="prices">
        <Price />
        <Printed />
        <AlwaysWatched />
        <Check />
      </div>
      <Greeks />
    </>
  );
}

export function Readout(): ReactElement {
  const fault = useOwnFault(useOffGridPrice((state) => state.fault));
  return (
    <section className="readout card" aria-label="Selected cell">
      <Ticket />
      <Numbers />
      {fault && (
        <p className="fault" role="alert">
          This option is not priced. {fault}
        </p>
      )}
      <Changes />
      {useQuestion(({ isOpen }) => isOpen) && (
        <Guard name="The solver">
          <Solve />
        </Guard>
      )}
    </section>
  );
}
