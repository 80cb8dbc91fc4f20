import type { ReactElement } from 'react';
import type { Model, Scenario } from '../../engine';
import { setMarket } from '../../state/contract';
import { setField } from '../../state/document';
import { spotOf } from '../../state/markets';
import { MARKET_NAMES } from '../conventions';
import { marketFacts, phraseOf } from '../describe';
import { short } from '../format';
import { Check, Select } from '../parts/Choice';
import { FieldControl } from './FieldControl';
import { useConventions, useField } from './hooks';
import { Section } from './Section';

const summary = (scenario: Scenario): string =>
  [MARKET_NAMES[scenario.model.kind], ...marketFacts(scenario).map(phraseOf)].join(' · ');

export function MarketSection(): ReactElement {
  const model = useField<Model>('model');
  const { fields } = useConventions();
  return (
    <Section
      title="Market"
      label="Market inputs"
      startsOpen
      fields={/^model/}
      summary={summary}
      control={<Select bare label="Market" value={model.kind} options={MARKET_NAMES} onChange={setMarket} />}
    >
      {fields.map((field) => (
        <FieldControl key={`${model.kind} ${field.path}`} field={field} />
      ))}
      {'absorbAtZero' in model && (
        <Check
          label="Absorb at zero"
          value={model.absorbAtZero}
          onChange={(on) => setField('model.absorbAtZero', on)}
        />
      )}
      {model.kind === 'hull-white' && spotOf(model) > 0 && (
        <p className="hint">The bond is worth {short(spotOf(model), 6)} per 100 today.</p>
      )}
    </Section>
  );
}
