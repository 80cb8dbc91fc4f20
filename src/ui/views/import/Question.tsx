import type { ReactElement } from 'react';
import type { Fault } from '../../../compute/protocol';
import { choose, setImportTarget } from '../../../state/importing';
import { sentence } from '../../format';
import { TenorField } from './TenorField';

const MOST_FIELDS = 60;

function textOf({ field, problem, options }: Fault, fileName: string): string {
  if (field === 'file') return `${fileName} ${problem}`;
  if (!options) return `${field ?? ''} ${problem}`.trim();
  // These two are answered right below, so their lists of options would only repeat.
  const question =
    field === 'tenors' || field === 'quotes' ? problem.replace(/; (choose|give the tenor) .*$/, '') : problem;
  return `One question: ${field === 'date' && options.length === 0 ? 'the date ' : ''}${question}`;
}

function readAsChain(): void {
  setImportTarget('volatility');
  choose({ quotes: 'lognormal-vol' });
}

/** Why there is no preview. Most questions are answered in the form beside it. */
export function Question({ fault, fileName }: { fault: Fault; fileName: string }): ReactElement {
  const { field, options } = fault;
  return (
    <div className={options ? 'placeholder' : 'placeholder fault'}>
      <p role="alert">{sentence(textOf(fault, fileName))}</p>
      {field === 'quotes' && options && (
        <button type="button" onClick={readAsChain}>
          Read it as lognormal volatilities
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
