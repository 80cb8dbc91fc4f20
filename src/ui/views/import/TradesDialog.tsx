// A table of trades, shown as the legs that it would give.
import type { ReactElement } from 'react';
import type { DatedLeg, DatedScenario } from '../../../engine';
import { counted } from '../../../engine/inputs';
import { sourceOf } from '../../../state/importing';
import { useInputs } from '../../../state/inputs';
import { useReadable } from '../../../state/resource';
import { isStale } from '../../../state/status';
import { answerAboutTrades, closeTrades, openTrades, useTrades } from '../../../state/trades';
import { applyTrades, useTradesPreview } from '../../../state/trades-preview';
import { legName } from '../../describe';
import { noteText } from '../../faults';
import { short } from '../../format';
import { ColumnHeadings } from '../../parts/ColumnHeadings';
import { Dialog } from '../../parts/Dialog';
import { FileField } from '../../parts/FileField';
import { Status } from '../../parts/Status';
import { Doubt, isAboutTable } from '../check/Doubt';
import { Unchecked } from '../check/Rows';
import './import.css';

const EXAMPLE = 'Quantity,Product,Strike,Expiry,Barrier\n-2,American put,95,6M,\n1,UOC,100,1Y,130';

function Legs({ legs, scenario }: { legs: DatedLeg[]; scenario: DatedScenario }): ReactElement {
  const text = (value?: number | string): string => (typeof value === 'number' ? short(value, 8) : (value ?? ''));
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label="Scrolling table">
      <table aria-label="Trades">
        <thead>
          <tr>
            <ColumnHeadings of={['ID', 'Quantity', 'Contract', 'Strike', 'Expiry', 'Cost']} />
          </tr>
        </thead>
        <tbody>
          {legs.map((leg, i) => (
            <tr key={i}>
              <th scope="row">{leg.id ?? i + 1}</th>
              <td>{text(leg.quantity)}</td>
              <td>{legName(scenario, leg)}</td>
              <td>{'strike' in leg && text(leg.strike)}</td>
              <td>{'maturity' in leg && text(leg.maturity)}</td>
              <td>{text(leg.cost)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function TradesDialog(): ReactElement {
  const [source, written] = [useTrades((state) => state.source), useInputs((inputs) => inputs.written)];
  const preview = useReadable(useTradesPreview);
  const read = source && !isStale(preview) ? preview.done?.value : undefined;
  const doubt =
    preview.status === 'refused' && preview.fault && isAboutTable(preview.fault) ? preview.fault : undefined;
  const action = (label: string, how: 'add' | 'replace'): { label: string; isDisabled: boolean; run(): void } => ({
    label,
    isDisabled: !read?.legs.length,
    run: () => applyTrades(read!, how),
  });
  const actions = written.position
    ? [action('Add to the legs', 'add'), action('Replace the legs', 'replace')]
    : [action('Apply', 'replace')];
  return (
    <Dialog title="Open trades as a position" onClose={closeTrades} actions={actions}>
      <div className="trades">
        <FileField label="Choose or drop a table of trades" onFile={(file) => openTrades(sourceOf(file))} />
        <textarea
          aria-label="Or paste a table of trades"
          rows={3}
          spellCheck={false}
          data-draft=""
          placeholder={EXAMPLE}
          onChange={({ target: { value } }) => openTrades(sourceOf(value))}
        />
        {source && doubt ? (
          <Doubt fault={doubt} name={source.name} onAnswer={answerAboutTrades} />
        ) : (
          source && (
            <p role="status">
              <Status name="Import" of={preview}>
                {read && `${counted(read.legs.length, 'leg')} in ${source.name}.`}
              </Status>
            </p>
          )
        )}
        {read && (
          <>
            <p className="hint">{read.notes.map(noteText).join(' ')}</p>
            <Unchecked rows={read.unread} label="Rows left out" scenario={written} />
            {read.legs.length > 0 && <Legs legs={read.legs} scenario={written} />}
          </>
        )}
      </div>
    </Dialog>
  );
}
