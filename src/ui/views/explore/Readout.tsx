import type { ReactElement, ReactNode } from 'react';
import type { QuantitySurface } from '../../../compute/jobs';
import type { Cell, Greek } from '../../../engine';
import { useCellGreeks } from '../../../state/cell-results';
import { useCheck, useSurface } from '../../../state/results';
import { nearestIndex } from '../../../state/view';
import { QUANTITY_NAMES } from '../../describe';
import { duration, shownError, toItsError, withError } from '../../format';
import { JobStatus } from '../../parts/JobStatus';
import { CellPicker } from '../CellPicker';
import { isStale, useCellOn } from './hooks';

const GREEK_UNITS: Record<Greek, string> = {
  delta: 'per unit of the underlying',
  gamma: 'per unit of the underlying, squared',
  vega: 'per unit of a parallel shift in σ',
  rho: 'per unit of a parallel shift in the rate',
  theta: 'per year',
};

interface ItemProps {
  name: string;
  stale: boolean;
  about?: string;
  className?: string;
  /** Under the value: its error, mostly. */
  small?: string;
  children: ReactNode;
}

function Item({ name, stale, about, className, small, children }: ItemProps): ReactElement {
  return (
    <div className={className} role="group" aria-label={name} aria-busy={stale} title={about}>
      <span>{name}</span> <strong>{children ?? '…'}</strong> <small>{small ?? '\u00a0'}</small>
    </div>
  );
}

function Measured({
  value,
  error,
  digits,
  ...item
}: Omit<ItemProps, 'children'> & { value?: number; error?: number; digits?: number }): ReactElement {
  const known = value !== undefined && error !== undefined && Number.isFinite(value);
  return (
    <Item {...item} small={known ? `± ${shownError(value, error, digits)}` : undefined}>
      {known ? toItsError(value, error, digits) : undefined}
    </Item>
  );
}

function priceAt(priced: QuantitySurface | undefined, cell: Cell | undefined): { value?: number; error?: number } {
  if (!priced || !cell) return {};
  const [i, k] = [nearestIndex(priced.maturities, cell.maturity), nearestIndex(priced.strikes, cell.strike)];
  return { value: priced.price[i][k], error: priced.error[i][k] };
}

function Greeks(): ReactElement {
  const result = useCellGreeks();
  const { priced, hit } = result.done?.value ?? {};
  const stale = isStale(result);
  const sides =
    hit &&
    `Upper first: ${withError(hit.upper[0], hit.error[0], 6)}. Lower first: ${withError(hit.lower[0], hit.error[0], 6)}.`;
  const percent = (share: number): string =>
    `${toItsError(100 * share, Math.max(100 * (hit?.error[0] ?? 0), 0.01), 4)}%`;
  return (
    <>
      <JobStatus name="Greeks" job={result} />
      {(Object.keys(GREEK_UNITS) as Greek[]).map((greek) => (
        <Measured
          key={greek}
          name={QUANTITY_NAMES[greek]}
          about={GREEK_UNITS[greek]}
          stale={stale}
          digits={5}
          value={priced?.[greek]?.[0][0]}
          error={priced?.greekError?.[greek]?.[0][0]}
        />
      ))}
      {hit && (
        <Item
          name="Hit chance"
          about={sides}
          stale={stale}
          small={
            hit.upper[0] > 0 && hit.lower[0] > 0 ? `↑ ${percent(hit.upper[0])} ↓ ${percent(hit.lower[0])}` : undefined
          }
        >
          {percent(hit.upper[0] + hit.lower[0])}
        </Item>
      )}
    </>
  );
}

export function Readout(): ReactElement {
  const surface = useSurface();
  const check = useCheck();
  const priced = surface.done?.value;
  const cell = useCellOn(surface.done?.input.scenario);
  return (
    <section className="readout card" aria-label="Selected cell">
      <CellPicker />
      <Measured name="Price" className="headline" stale={isStale(surface)} {...priceAt(priced, cell)} />
      <Measured name="Finite differences" stale={isStale(check)} {...priceAt(check.done?.value, cell)} />
      <Greeks />
      <Item
        name="Method"
        stale={isStale(surface)}
        about="Time in the workers, for the whole surface"
        small={priced && duration(priced.milliseconds)}
      >
        {priced?.method}
      </Item>
    </section>
  );
}
