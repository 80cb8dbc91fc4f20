import type { ReactElement } from 'react';
import { COMPOUNDINGS, DAY_COUNTS, type QuoteKind } from '../../../quotes';
import {
  type CurveTarget,
  choose,
  quoteKindsFor,
  setImportTarget,
  useImporting,
  usePreview,
} from '../../../state/importing';
import { Select } from '../../parts/Choice';
import { Choice, OmitField, ReadingChoices, Restore, TargetChoice } from './choice-fields';
import { LABELS, QUOTE_NAMES } from './labels';
import { RolesForm } from './RolesForm';

export function ImportChoicesForm({ target }: { target: CurveTarget }): ReactElement {
  const { source, choices, stated, hasSmile } = useImporting();
  const { done, fault: last } = usePreview();
  const [read, fault] = [done?.input.source.id === source?.id ? done?.value : undefined, source && last];
  const found = [fault || !read ? stated : read].find((each) => each && quoteKindsFor(target).includes(each.kind));
  return (
    <div className="choices">
      <TargetChoice target={target} />
      {hasSmile && (
        <button type="button" onClick={() => setImportTarget('smile')}>
          Fit a smile to all its quotes
        </button>
      )}
      <Select
        label={LABELS.quotes}
        value={choices.quotes ?? found?.kind}
        options={quoteKindsFor(target).map((kind): [QuoteKind, string] => [kind, QUOTE_NAMES[kind]])}
        onChange={(quotes) => choose({ quotes })}
      />
      {!choices.quotes && found?.because && <p className="hint">Chosen because {found.because}.</p>}
      <Choice name="compounding" options={read?.compounding && COMPOUNDINGS} understood={read?.compounding} />
      <Choice name="dayCount" options={read?.dayCount && DAY_COUNTS} understood={read?.dayCount} />
      <ReadingChoices read={read} fault={fault} hasUnit={source !== undefined && fault?.field !== 'quotes'} />
      {/* A refused file has no table of quotes to untick, and one bad quote may be all that is wrong with it. */}
      {fault?.field === 'file' && <OmitField label={LABELS.omit} />}
      <Restore>Restore the file's own tenors</Restore>
      {target === 'volatility' && <RolesForm isAsked={fault?.field === 'roles'} />}
    </div>
  );
}
