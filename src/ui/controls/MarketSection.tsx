import { type ReactElement, lazy } from 'react';
import type { DatedScenario, Model } from '../../engine';
import { dateAfter, isLognormal, smileOf, spotOf } from '../../engine/inputs';
import { setMarket, setToday } from '../../state/contract';
import { setDividends, setField } from '../../state/edits';
import { useInputs } from '../../state/inputs';
import { addSmile } from '../../state/smile';
import { MARKET_NAMES } from '../conventions';
import { marketFacts, phraseOf } from '../describe';
import { short } from '../format';
import { Check, Select } from '../parts/Choice';
import { Guard } from '../parts/Guard';
import { FieldControl } from './FieldControl';
import { useConventions, useField, useToday } from './hooks';
import { Offers } from './Offers';
import { Section } from './Section';
import { TodayCard, dateOnThisComputer } from './TodayCard';

const DividendsCard = lazy(() => import('./schedules/DividendsCard'));
const SmileCard = lazy(() => import('./smile/SmileCard'));

const summary = (scenario: DatedScenario): string =>
  [MARKET_NAMES[scenario.model.kind], ...marketFacts(scenario).map(phraseOf)].join(' · ');

/** One in each quarter, of about 1% of the spot. */
function addDividends(): void {
  const { scenario } = useInputs.getState();
  const amount = Number((Math.abs(spotOf(scenario.model)) / 100).toPrecision(1));
  const { today } = scenario;
  const first = { time: today ? dateAfter(today, 0.15) : 0.15, amount };
  setDividends([first], 'quarterly');
}

export function MarketSection(): ReactElement {
  const model = useField<Model>('model');
  const { fields } = useConventions();
  const today = useToday();
  const hasDividends = 'dividends' in model && model.dividends !== undefined;
  return (
    <Section
      title="Market"
      label="Market inputs"
      startsOpen
      fields={/^(model|today)/}
      summary={summary}
      control={<Select bare label="Market" value={model.kind} options={MARKET_NAMES} onChange={setMarket} />}
    >
      {fields.map((field) => (
        <FieldControl key={`${model.kind} ${field.path}`} field={field} />
      ))}
      {smileOf(model) && (
        <Guard name="The smile">
          <SmileCard />
        </Guard>
      )}
      {'absorbAtZero' in model && !isLognormal(model) && (
        <Check
          label="Absorb at zero"
          value={model.absorbAtZero}
          onChange={(on) => setField('model.absorbAtZero', on)}
        />
      )}
      {model.kind === 'hull-white' && spotOf(model) > 0 && (
        <p className="hint">The bond is worth {short(spotOf(model), 6)} per 100 today.</p>
      )}
      {hasDividends && (
        <Guard name="The dividends">
          <DividendsCard />
        </Guard>
      )}
      {today && <TodayCard today={today} />}
      <Offers
        of={{
          'Add a smile': 'yield' in model && !model.smile && addSmile,
          'Add dividends': model.kind === 'equity' && !hasDividends && addDividends,
          'Use dates': !today && (() => setToday(dateOnThisComputer())),
        }}
      />
    </Section>
  );
}
