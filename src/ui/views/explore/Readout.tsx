import type { ReactElement, ReactNode } from 'react';
import type { HitProbability } from '../../../engine';
import { GREEKS } from '../../../engine/inputs';
import { useRow } from '../../../state/cell-results';
import { useCheck, useSurface } from '../../../state/results';
import { nearestIndex } from '../../../state/view';
import { type Estimate, duration, shownError, toItsError, withError } from '../../format';
import { JobStatus } from '../../parts/JobStatus';
import { QUANTITY_NAMES, shownAs } from '../../quantities';
import { CellPicker } from '../CellPicker';
import { Changes } from './Changes';
import { GREEK_DIGITS, greekAt, isStale, priceAt, useCellOn, useLatestPrices } from './hooks';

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
  const cell = useCellOn(done?.input.scenario);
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
            cell &&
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
  const { priced, cell, isPreview } = useLatestPrices();
  const stale = useSurface(isStale);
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
      about={priced && `The whole surface took ${duration(priced.milliseconds)} in the workers.`}
      stale={stale}
      estimate={priceAt(priced, cell)}
    />
  );
}

function Check(): ReactElement {
  const check = useCheck();
  const cell = useCellOn(useSurface(({ done }) => done?.input.scenario));
  return <Measured name="Finite differences" stale={isStale(check)} estimate={priceAt(check.done?.value, cell)} />;
}

export function Readout(): ReactElement {
  return (
    <section className="readout card" aria-label="Selected cell">
      <div className="prices">
        <CellPicker />
        <Price />
        <Check />
      </div>
      <Greeks />
      <Changes />
    </section>
  );
}
