import type { ReactElement } from 'react';
import type { Fault } from '../../../compute/protocol';
import type { QuoteKind } from '../../../quotes';
import { type Target, choose, quoteKindsFor, setImportTarget } from '../../../state/importing';
import { setImportSpot } from '../../../state/smile-import';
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

const HINTS: Record<string, string> = {
  delta:
    'A pair whose premium is paid in its second currency, such as EURUSD, is mostly by spot delta. Others, such as USDJPY, are premium-adjusted. Long tenors are often by forward delta.',
  butterfly: 'Brokers quote the market strangle. A vendor’s surface mostly has the smile’s own.',
};

interface Props {
  fault: Fault;
  target: Target;
  fileName: string;
}

/** Why there is no preview. Most questions are answered in the form beside it. */
export function Question({ fault, target, fileName }: Props): ReactElement {
  const { field, options, suggested } = fault;
  const { fields } = useConventions();
  const kinds = (field === 'quotes' && (options as QuoteKind[] | undefined)) || [];
  const targetFor = (quotes: QuoteKind): Target | undefined =>
    ([target, 'rate', 'yield', 'volatility'] as const).find((each) => quoteKindsFor(each).includes(quotes));
  const readAs = (quotes: QuoteKind): void => {
    setImportTarget(targetFor(quotes)!);
    choose({ quotes });
  };
  return (
    <div className={options || suggested ? 'placeholder' : 'placeholder fault'}>
      <p role="alert">{sentence(messageOf(fault, fileName, fields))}</p>
      {kinds.length > 1 && (
        <p className="hint">{KIND_HINTS[target === 'rate' || target === 'yield' ? 'rates' : 'volatility']}</p>
      )}
      {field && HINTS[field] && <p className="hint">{HINTS[field]}</p>}
      {suggested && (
        <button type="button" onClick={() => setImportSpot(suggested.spot)}>
          {suggested.isGuess ? 'Try' : 'Use'} a spot of {suggested.spot}
        </button>
      )}
      {kinds[0] === 'forward-points' && !targetFor(kinds[0]) && (
        <p className="hint">Forward points need the FX market.</p>
      )}
      {kinds.length === 1 && targetFor(kinds[0]) && (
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
