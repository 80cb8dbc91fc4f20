import type { ReactElement } from 'react';
import type { Fault } from '../../../compute/protocol';
import type { QuoteKind } from '../../../quotes';
import { type Target, choose, quoteKindsFor, setImportTarget } from '../../../state/importing';
import { useConventions } from '../../controls/hooks';
import { sentence } from '../../format';
import { QUOTE_NAMES, messageOf } from './labels';
import { TenorField } from './TenorField';

const MOST_FIELDS = 60;

const KIND_HINTS = {
  rates:
    'The same numbers give different curves. Government yields and swap rates are mostly published as par yields. Zero rates are also called spot rates.',
  volatility:
    'A lognormal volatility is Black’s, a share of the price, such as 20%. A normal one is in units of price.',
};

interface Props {
  fault: Fault;
  target: Target;
  fileName: string;
}

/** Why there is no preview. Most questions are answered in the form beside it. */
export function Question({ fault, target, fileName }: Props): ReactElement {
  const { field, options } = fault;
  const { fields } = useConventions();
  const kinds = (field === 'quotes' && (options as QuoteKind[] | undefined)) || [];
  const readAs = (quotes: QuoteKind): void => {
    if (!quoteKindsFor(target).includes(quotes)) setImportTarget(target === 'volatility' ? 'rate' : 'volatility');
    choose({ quotes });
  };
  return (
    <div className={options ? 'placeholder' : 'placeholder fault'}>
      <p role="alert">{sentence(messageOf(fault, fileName, fields))}</p>
      {kinds.length > 1 && <p className="hint">{KIND_HINTS[target === 'volatility' ? target : 'rates']}</p>}
      {kinds.length === 1 && (
        <button type="button" onClick={() => readAs(kinds[0])}>
          Read it as {QUOTE_NAMES[kinds[0]].toLowerCase()}
        </button>
      )}
      {field === 'tenors' &&
        options?.slice(0, MOST_FIELDS).map((label) => (
          <div key={label} className="row">
            <span>Tenor of {label}</span>
            <TenorField label={label} />
          </div>
        ))}
    </div>
  );
}
