import { type ReactElement, lazy } from 'react';
import type { DatedScenario, Option } from '../../engine';
import type { Dated } from '../../engine/inputs';
import { addBarrier, isWatched, removeBarrier, setOptionKind, setSides, sidesOf } from '../../state/contract';
import { useDocument } from '../../state/document';
import { setField } from '../../state/edits';
import { useInputs } from '../../state/inputs';
import { PATTERNS } from '../../state/patterns';
import { addTicketToPosition, leaveLeg } from '../../state/position';
import { useView } from '../../state/view';
import { rebateField } from '../conventions';
import { contractFacts, phraseOf, styleName } from '../describe';
import { hasSchedule } from '../marks';
import { Segments } from '../parts/Choice';
import { Guard } from '../parts/Guard';
import { FieldControl } from './FieldControl';
import { useConventions, useWritten } from './hooks';
import { Offers } from './Offers';
import { Section } from './Section';

const ScheduleCard = lazy(() => import('./schedules/ScheduleCard'));
const TimeStrip = lazy(() => import('./schedules/TimeStrip'));

const STYLES = { barrier: 'Barrier', touch: 'Touch', american: 'American', bermudan: 'Bermudan', european: 'European' };
const PAYMENTS = { 'at-hit': 'Pays at the hit', 'at-expiry': 'At expiry', 'if-untouched': 'If untouched' };
const PAYOFFS = { vanilla: 'Vanilla', digital: 'Digital', asset: 'Asset-or-nothing' };

const summary = (scenario: DatedScenario): string =>
  [styleName(scenario.option), ...contractFacts(scenario).map(phraseOf)].join(' · ');

const setTerm = (name: string) => (value: unknown) => setField(`option.${name}`, value);

function Shape({ option }: { option: Dated<Option> }): ReactElement {
  return (
    <div className="buttons">
      {option.right && (
        <Segments
          label="Right"
          value={option.right}
          options={{ call: 'Call', put: 'Put' }}
          onChange={setTerm('right')}
        />
      )}
      {isWatched(option) && (
        <Segments
          label="Barriers"
          value={sidesOf(option)}
          options={{ up: 'Up', down: 'Down', double: 'Double' }}
          onChange={setSides}
        />
      )}
      {'knock' in option && option.knock && (
        <Segments label="Knock" value={option.knock} options={{ out: 'Out', in: 'In' }} onChange={setTerm('knock')} />
      )}
      {option.kind === 'touch' && (
        <Segments label="Payment" value={option.pays} options={PAYMENTS} onChange={setTerm('pays')} />
      )}
      {'payoff' in option && option.payoff && (
        <Segments label="Payoff" value={option.payoff} options={PAYOFFS} onChange={setTerm('payoff')} />
      )}
    </div>
  );
}

/** The panel edits a leg in every view, and says so. Beside a position's plots, it also says when it edits none. */
function SelectedLeg(): ReactElement | null {
  const leg = useDocument(({ choice }) => choice.leg);
  const hasLegs = useDocument(({ terms }) => terms.position !== undefined);
  const isBesideLegs = useView(({ tab }) => tab === 'position') && hasLegs;
  if (leg === undefined && !isBesideLegs) return null;
  return (
    <div className="offer editing" role="group" aria-label="Selected leg">
      <p>
        {leg === undefined ? 'A new leg. Select one to edit it.' : `You are editing leg ${leg + 1} of the position.`}
      </p>
      <button type="button" onClick={leg === undefined ? addTicketToPosition : leaveLeg}>
        {leg === undefined ? 'Add it' : 'Done'}
      </button>
    </div>
  );
}

export function ContractSection(): ReactElement {
  const option = useWritten<Dated<Option>>('option');
  const scale = useDocument((state) => state.scale);
  const isScheduled = useInputs(({ scenario }) => hasSchedule(scenario));
  const conventions = useConventions();
  const { upper, lower } = conventions;
  const watched = isWatched(option) ? option : undefined;
  const mayExercise = option.kind === 'american' || option.kind === 'bermudan';
  const hasPayoff = option.kind === 'barrier' || option.kind === 'european';
  return (
    <Section title="Contract" startsOpen fields={/^option/} summary={summary}>
      <SelectedLeg />
      <div className="styles">
        <Segments label="Style" value={option.kind} options={STYLES} onChange={setOptionKind} />
      </div>
      <Shape option={option} />
      {watched?.upper !== undefined && <FieldControl field={upper} />}
      {watched?.lower !== undefined && <FieldControl field={lower} />}
      {watched?.right && <FieldControl field={rebateField(conventions, scale)} />}
      {isScheduled && (
        <Guard name="The schedule">
          {watched?.monitoring && <ScheduleCard path="option.monitoring" />}
          {option.kind === 'bermudan' && <ScheduleCard path="option.exercise" />}
          <TimeStrip />
        </Guard>
      )}
      <Offers
        of={{
          'Add a barrier': mayExercise && !watched && addBarrier,
          'Remove the barrier': mayExercise && watched !== undefined && removeBarrier,
          'Watch on dates':
            Boolean(watched && !watched.monitoring) && (() => setTerm('monitoring')({ every: PATTERNS.weekly })),
          'Make it digital': hasPayoff && !option.payoff && (() => setTerm('payoff')('digital')),
        }}
      />
    </Section>
  );
}
