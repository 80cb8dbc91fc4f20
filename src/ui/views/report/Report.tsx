// What is printed: the inputs and the ticket; the plots, for Explore; every listed term; and any other view that is open.
import { type ReactElement, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import type { CurveSpec } from '../../../engine';
import { fieldAt } from '../../../engine/inputs';
import { linkTo } from '../../../state/address';
import { useDocument } from '../../../state/document';
import { useInputs } from '../../../state/inputs';
import { useSurface } from '../../../state/results';
import { isStale } from '../../../state/status';
import { snapshot } from '../../../state/stored';
import { useView } from '../../../state/view';
import { useHorizon } from '../../controls/hooks';
import TimeStrip from '../../controls/schedules/TimeStrip';
import { Sparkline } from '../../controls/Sparkline';
import { conventionsOf } from '../../conventions';
import { axisText, contractName, marketFacts, methodText, positionName, termsOf } from '../../describe';
import { noteText, summaryOf, unreadText } from '../../faults';
import { hasSchedule } from '../../marks';
import { SOFTWARE } from '../../provenance';
import { printedStatus } from '../../status';
import { sentenceOf } from '../../ticket';
import { Changes } from '../explore/Changes';
import FitError from '../explore/FitError';
import { Numbers, OnPaper } from '../explore/Numbers';
import { useTicketPrice, useTicketStanding } from '../explore/readings';
import { Listings } from './Listings';
import './report.css';
import { Stills } from './Stills';

/** Characters. A longer link is of no use on paper, and stays a link in a PDF. */
const LONGEST_LINK = 1500;

function Ticket({ hasPlots }: { hasPlots: boolean }): ReactElement {
  const inputs = useInputs();
  const { written, ticket } = inputs;
  const [standing, price, fault] = [useTicketStanding(), useTicketPrice(), useSurface((surface) => surface.fault)];
  const unread = useDocument((document) => unreadText(Object.keys(document.unread), written));
  const cause = fault ?? standing.fault;
  return (
    <section className="numbers">
      <h2>{sentenceOf(inputs)}</h2>
      <Numbers />
      <FitError />
      {isStale(standing) && (
        <p className="fault">
          A dash stands for a number that is missing: {printedStatus(standing)}. {cause && summaryOf(cause, written)}
        </p>
      )}
      {unread && <p className="fault">{unread}</p>}
      {/* Under Explore's plots, the surface's own caption has them. */}
      {!isStale(price) && (ticket.isOffGrid || !hasPlots) && (
        <p className="hint">{price.priced?.notes.map(noteText).join(' ')}</p>
      )}
      <Changes />
    </section>
  );
}

function Sheet(): ReactElement {
  const { written, scenario } = useInputs();
  const [title, horizon] = [useDocument((document) => document.title), useHorizon()];
  const hasPlots = useView(({ tab }) => tab === 'explore');
  // The Position view is printed under the inputs, and a position with legs has no use for the ticket's option.
  const isOfLegs = useView(({ tab }) => tab === 'position') && written.position !== undefined;
  const name = isOfLegs ? positionName(written) : contractName(written);
  const isRefused = useSurface(({ status }) => status === 'refused');
  const { fields, upper, lower } = conventionsOf(scenario.model);
  const curves = (isOfLegs ? fields : [...fields, upper, lower]).filter(
    ({ path, isCurve }) => isCurve && fieldAt(scenario, path) !== undefined,
  );
  const facts = isOfLegs
    ? marketFacts(written)
    : [
        ...termsOf(written),
        { label: 'Grid', text: `${axisText(written.strikes)}; maturities ${axisText(written.maturities)}` },
        { label: 'Method', text: methodText(written) },
      ];
  const link = isRefused ? undefined : linkTo(snapshot());
  return (
    <article className="report">
      <h1>{title ? `${title} · ${name}` : name}</h1>
      <div className="inputs">
        <dl>
          {facts.map(({ label, text }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
        <div>
          {curves.map((field) => (
            <div key={field.path} className="curve-row">
              {field.label}
              <Sparkline spec={fieldAt(scenario, field.path) as CurveSpec} {...{ field, horizon }} />
            </div>
          ))}
          {!isOfLegs && hasSchedule(scenario) && <TimeStrip />}
        </div>
      </div>
      {!isOfLegs && <Ticket hasPlots={hasPlots} />}
      <div className="stills">
        {hasPlots && <Stills />}
        {/* Beside the last plot, where it is never all that is left for another sheet. */}
        <p className="source">
          {SOFTWARE}. <a href={link}>{link && link.length > LONGEST_LINK ? 'Open this scenario' : link}</a>
        </p>
      </div>
      <Listings />
    </article>
  );
}

export default function Report(): ReactElement | null {
  const [isPrinting, setIsPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('beforeprint', () => flushSync(() => setIsPrinting(true)), listening);
    addEventListener('afterprint', () => setIsPrinting(false), listening);
    return () => listening.abort();
  }, []);
  return isPrinting ? (
    <OnPaper value>
      <Sheet />
    </OnPaper>
  ) : null;
}
