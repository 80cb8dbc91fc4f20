import type { ReactElement } from 'react';
import type { Option, Scenario } from '../../engine';
import { setOptionKind, setSides, sidesOf } from '../../state/contract';
import { setField, useDocument } from '../../state/document';
import { contractFacts, phraseOf, styleName } from '../describe';
import { Segments } from '../parts/Choice';
import { FieldControl } from './FieldControl';
import { useConventions, useField } from './hooks';
import { Section } from './Section';

const summary = (scenario: Scenario): string =>
  [styleName(scenario.option), ...contractFacts(scenario).map(phraseOf)].join(' · ');

export function ContractSection(): ReactElement {
  const option = useField<Option>('option');
  const scale = useDocument((state) => state.scale);
  const { upper, lower, price } = useConventions();
  return (
    <Section title="Contract" startsOpen fields={/^option/} summary={summary}>
      <Segments
        label="Style"
        value={option.kind}
        options={{ barrier: 'Barrier', american: 'American', european: 'European' }}
        onChange={setOptionKind}
      />
      <div className="buttons">
        <Segments
          label="Right"
          value={option.right}
          options={{ call: 'Call', put: 'Put' }}
          onChange={(right) => setField('option.right', right)}
        />
        {option.kind === 'barrier' && (
          <>
            <Segments
              label="Barriers"
              value={sidesOf(option)}
              options={{ up: 'Up', down: 'Down', double: 'Double' }}
              onChange={setSides}
            />
            <Segments
              label="Knock"
              value={option.knock}
              options={{ out: 'Out', in: 'In' }}
              onChange={(knock) => setField('option.knock', knock)}
            />
          </>
        )}
      </div>
      {option.kind === 'barrier' && (
        <>
          {option.upper !== undefined && <FieldControl field={upper} />}
          {option.lower !== undefined && <FieldControl field={lower} />}
          <FieldControl
            field={{ path: 'option.rebate', label: 'Rebate', symbol: 'R', unit: price, range: [0, scale / 6] }}
          />
        </>
      )}
    </Section>
  );
}
