import type { ReactElement } from 'react';
import { DELTAS } from '../../../engine/inputs';
import { BUTTERFLIES, EXERCISES } from '../../../quotes';
import { quoteKindsFor, useImporting } from '../../../state/importing';
import { setImportSpot, useFitPreview } from '../../../state/smile-import';
import { useField } from '../../controls/hooks';
import { NumberField } from '../../controls/TextField';
import { PLAIN } from '../../units';
import { Choice, OmitField, ReadingChoices, Restore, TargetChoice } from './choice-fields';
import { RolesForm } from './RolesForm';

const refuseSpot = (spot: number): string | undefined => (spot > 0 ? undefined : 'A smile needs a spot above zero.');

export function SmileChoicesForm(): ReactElement {
  const { source, spot } = useImporting();
  const own = useField<number | undefined>('model.spot');
  const { done, fault: last } = useFitPreview();
  const [read, fault] = [done?.input.source.id === source?.id ? done?.value : undefined, source && last];
  return (
    <div className="choices">
      <TargetChoice target="smile" />
      {own !== undefined && (
        <div className="row">
          <span>Spot</span>
          <NumberField
            label="Spot of the quotes"
            unit={PLAIN}
            value={spot ?? own}
            refuse={refuseSpot}
            onChange={setImportSpot}
          />
        </div>
      )}
      <p className="hint">
        {spot !== undefined && spot !== own && `The panel has a spot of ${own}; this one will replace it. `}
        The rate and any dividends are the panel’s.
      </p>
      <Choice
        name="exercise"
        options={EXERCISES}
        understood={read?.source === 'prices' ? 'european' : undefined}
        isRare
      />
      <Choice
        name="quotes"
        fault={fault}
        options={quoteKindsFor('smile')}
        understood={read?.source === 'volatilities' ? 'lognormal-vol' : undefined}
        isRare
      />
      <Choice name="delta" fault={fault} options={DELTAS} isRare />
      <Choice name="butterfly" fault={fault} options={BUTTERFLIES} isRare />
      <ReadingChoices read={read} fault={fault} hasUnit={false} />
      {(read || fault?.field === 'file') && <OmitField label="Leave out" />}
      <Restore>Restore the file's own quotes</Restore>
      <RolesForm isAsked={fault?.field === 'roles'} />
    </div>
  );
}
