import type { ReactElement } from 'react';
import type { Dated, SmileSpec } from '../../../engine/inputs';
import { setField } from '../../../state/edits';
import { setSmileKind } from '../../../state/smile';
import { Select } from '../../parts/Choice';
import { PLAIN } from '../../units';
import { CardHead } from '../CardHead';
import { FieldFault } from '../FieldFault';
import { useWritten } from '../hooks';
import { Slider } from '../Slider';
import { SliceEditor } from './SliceEditor';
import './smile.css';

export default function SmileCard(): ReactElement | null {
  const smile = useWritten<Dated<SmileSpec> | undefined>('model.smile');
  if (!smile) return null;
  return (
    <div className="curve-card" role="group" aria-label="Smile">
      <CardHead title="Smile" removal={['Remove the smile', () => setField('model.smile', undefined)]}>
        <Select
          bare
          label="Smile kind"
          value={smile.kind}
          options={{ cev: 'CEV', table: 'Table' }}
          onChange={setSmileKind}
        />
      </CardHead>
      {smile.kind === 'table' ? (
        <SliceEditor table={smile} />
      ) : (
        <Slider
          label="Smile exponent"
          caption="Noise grows as the price to the"
          symbol="β"
          path="model.smile.beta"
          unit={PLAIN}
          range={[-1.5, 1]}
          marks={{ 'The paper': 0, 'Black-Scholes': 1 }}
          value={smile.beta}
          onChange={(beta) => setField('model.smile.beta', beta)}
        />
      )}
      <FieldFault path="model.smile" />
    </div>
  );
}
