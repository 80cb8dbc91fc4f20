// The ticket's row of numbers.
import { type ComponentProps, type ReactElement, type ReactNode, createContext, useContext } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { AnyGreek, HitProbability } from '../../../engine';
import { GREEKS, contractOf, hasBarrier } from '../../../engine/inputs';
import { useInputs } from '../../../state/inputs';
import { lastMaturity } from '../../../state/markets';
import { presetOf } from '../../../state/presets';
import { referenceOf } from '../../../state/results';
import { type Standing, isRunning, isStale, together } from '../../../state/status';
import { useAlwaysWatched } from '../../../state/ticket';
import { useView } from '../../../state/view';
import { referenceName } from '../../describe';
import { type Estimate, duration, percent, shownError, toItsError, withError } from '../../format';
import { Explained } from '../../parts/Explained';
import { inPriceUnit, shownAs } from '../../quantities';
import { cellText, usePriceUnit } from './hooks';
import {
  GREEK_DIGITS,
  priceReading,
  useGreeksShown,
  useTicketCheck,
  useTicketGreeks,
  useTicketPrice,
  useTicketWithoutSmile,
} from './readings';

/** On paper nothing can be dimmed until it is replaced, so only a current number is given. */
export const OnPaper = createContext(false);

interface ItemProps {
  name: string;
  /** After the name: its unit, or how it was found. */
  beside?: ReactNode;
  standing: Standing;
  about?: string;
  className?: string;
  /** Under the value: its error, mostly. */
  small?: string;
  /** Which option it is of, for a screen on which the ticket's sentence is further down. */
  option?: string;
  children?: string;
}

function Item({ name, beside, standing, about, className, small, option, children }: ItemProps): ReactElement {
  const isOnPaper = useContext(OnPaper);
  const isGiven = children !== undefined && !(isOnPaper && isStale(standing));
  const blank = isRunning(standing) && !isOnPaper ? '…' : '–';
  return (
    <div className={className} role="group" aria-label={name} aria-busy={isStale(standing)} title={about}>
      <span>
        {name} {beside && <i>{beside}</i>}
      </span>{' '}
      <strong>{isGiven ? children : blank}</strong> <small data-option={option}>{(isGiven && small) || '\u00a0'}</small>
    </div>
  );
}

function Measured({
  estimate,
  digits,
  ...item
}: Omit<ItemProps, 'children'> & { estimate?: Estimate; digits?: number }): ReactElement {
  return (
    <Item {...item} small={estimate && `± ${shownError(estimate.value, estimate.error, digits)}`}>
      {estimate && toItsError(estimate.value, estimate.error, digits)}
    </Item>
  );
}

/** A price, in the unit that prices are shown in. */
function Priced({ estimate, ...item }: ComponentProps<typeof Measured>): ReactElement {
  return <Measured {...item} estimate={inPriceUnit(estimate, usePriceUnit())} />;
}

function HitChance({ hit, standing }: { hit?: HitProbability; standing: Standing }): ReactElement {
  if (!hit) return <Item name="Hit chance" standing={standing} />;
  const [[upper], [lower], [error]] = [hit.upper, hit.lower, hit.error];
  const chance = (share: number, least: number): string =>
    `${toItsError(100 * share, Math.max(100 * error, least), 4)}%`;
  return (
    <Item
      name="Hit chance"
      about={`Upper first: ${withError(upper, error, 6)}. Lower first: ${withError(lower, error, 6)}.`}
      standing={standing}
      small={upper > 0 && lower > 0 ? `↑${chance(upper, 1)} ↓${chance(lower, 1)}` : undefined}
    >
      {chance(upper + lower, 0.01)}
    </Item>
  );
}

function Greek({ greek, className }: { greek: AnyGreek; className?: string }): ReactElement {
  const { greeks, ...standing } = useTicketGreeks();
  const { name, per } = useInputs(useShallow(({ scenario }) => shownAs(greek, scenario.model)));
  const estimate = greeks?.[greek];
  return (
    <Measured
      className={className}
      name={name}
      beside={estimate?.per ?? per}
      standing={standing}
      digits={GREEK_DIGITS}
      estimate={estimate}
    />
  );
}

function Greeks(): ReactElement {
  const { hit, ...standing } = useTicketGreeks();
  const extra = useGreeksShown().slice(GREEKS.length);
  const canHit = useInputs(({ scenario }) => hasBarrier(contractOf(scenario.option)));
  return (
    <div className="greeks">
      {GREEKS.map((greek) => (
        <Greek key={greek} greek={greek} />
      ))}
      {canHit && <HitChance hit={hit} standing={standing} />}
      {extra.map((greek) => (
        <Greek key={greek} greek={greek} className="extra" />
      ))}
    </div>
  );
}

function Price(): ReactElement {
  const { priced, estimate, isPreview, ...standing } = useTicketPrice();
  const option = useInputs(({ ticket, scenario }) => cellText(ticket, scenario));
  const { per } = usePriceUnit();
  const method = (
    <span role="group" aria-label="Method">
      by <Explained text={priced?.method} />
    </span>
  );
  return (
    <Priced
      name="Price"
      className={isPreview ? 'headline following' : 'headline'}
      beside={
        priced && (
          <>
            {per.replace(/ of .*/, '')} {method}
          </>
        )
      }
      about={priced && `It took ${duration(priced.milliseconds)} in the workers.`}
      {...{ standing, estimate, option }}
    />
  );
}

function Check(): ReactElement | null {
  const check = useTicketCheck();
  const chosen = useView((view) => view.reference);
  const name = useInputs(({ scenario }) => referenceName(check.priced?.method ?? referenceOf(scenario, chosen)));
  const about = 'The same price by an independent method, as a check.';
  return check.status === 'idle' ? null : <Priced {...{ name, about }} standing={check} estimate={check.estimate} />;
}

function AlwaysWatched(): ReactElement | null {
  const cell = useInputs(({ ticket }) => ticket);
  const watched = priceReading(useAlwaysWatched(), cell);
  if (watched.status === 'idle') return null;
  return (
    <Priced
      name="Always watched"
      about="The price if the barrier were watched at all times, and not only on its dates."
      digits={7}
      standing={watched}
      estimate={watched.estimate}
    />
  );
}

function WithoutSmile(): ReactElement | null {
  const { flat, ...standing } = useTicketWithoutSmile();
  if (standing.status === 'idle') return null;
  const about = flat
    ? `The price at a flat volatility of ${percent(flat.volatility, 5)}, which gives the same European option.`
    : 'The price at the flat volatility that gives the same European option, if its price settles one.';
  const estimate = flat && { value: flat.price, error: flat.error };
  return (
    <Priced
      name="Without smile"
      beside={flat && percent(flat.volatility, 3)}
      className="wide"
      digits={7}
      {...{ about, standing, estimate }}
    />
  );
}

function Printed(): ReactElement | null {
  const { strike, maturity } = useInputs(({ ticket }) => ticket);
  const printed = useInputs((inputs) =>
    maturity === lastMaturity(inputs.scenario) ? presetOf(inputs)?.printed : undefined,
  );
  if (!printed?.prices[strike]) return null;
  return (
    <Item name="Printed price" standing={together()} small={printed.source}>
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
        <WithoutSmile />
        <AlwaysWatched />
        <Check />
      </div>
      <Greeks />
    </>
  );
}
