import { type ReactElement, useState } from 'react';
import { GREEKS } from '../../../engine/inputs';
import { useDocument } from '../../../state/document';
import { useInputs } from '../../../state/inputs';
import { addAsset, setLegs } from '../../../state/legs';
import { notifyWithUndo } from '../../../state/dynamics';
import { addTicketToPosition } from '../../../state/position';
import { useLegs, usePinnedPosition } from '../../../state/position-results';
import { useReadable } from '../../../state/resource';
import { isRunning, isStale } from '../../../state/status';
import { TEMPLATES, type Template, applyTemplate } from '../../../state/templates';
import { openTrades } from '../../../state/trades';
import { legName } from '../../describe';
import { faultSentence, noteText } from '../../faults';
import { comparedWith, comparisonError, toItsError } from '../../format';
import { ColumnHeadings } from '../../parts/ColumnHeadings';
import { Explained } from '../../parts/Explained';
import { Icon } from '../../parts/Icon';
import { Menu, type MenuItem } from '../../parts/Menu';
import { Status } from '../../parts/Status';
import { shownAs } from '../../quantities';
import { Changes } from '../explore/Changes';
import { savePositionCsv } from './csv';
import { useShownLegs } from './hooks';
import { LegRow, NumberCells } from './LegRow';
import './legs.css';

/** Rows that are shown at first, and added at a time. */
const PAGE = 50;

function replaceWith(template: Template): void {
  const hadLegs = useDocument.getState().terms.position !== undefined;
  applyTemplate(template);
  if (hadLegs) notifyWithUndo('The template has taken the place of the legs.');
}

const TEMPLATE_ITEMS: MenuItem[] = TEMPLATES.map((template) => ({
  label: template.name,
  detail: template.line,
  run: () => replaceWith(template),
}));

const ASSET_ITEMS: MenuItem[] = [
  { label: 'The underlying', run: () => addAsset('underlying') },
  { label: 'Cash', detail: 'An amount that is paid on a date.', run: () => addAsset('cash') },
  { label: 'A table of trades…', detail: 'Or drop one anywhere on the page.', run: () => openTrades() },
];

function ValueChange(): ReactElement | null {
  const [own, pinned, written] = [
    useReadable(useLegs),
    useReadable(usePinnedPosition),
    useInputs(({ writtenPin }) => writtenPin),
  ];
  const [now, { valuation: then, fault } = {}] = [own.done?.value, pinned.done?.value];
  return (
    <>
      {now && then ? (
        <li aria-busy={isStale(own) || isStale(pinned)}>
          Value: <strong>{toItsError(now.value, comparisonError(now, then))}</strong>, {comparedWith(now, then)}
        </li>
      ) : (
        isRunning(pinned) && <li aria-busy>Value: …</li>
      )}
      {fault && written && <li className="fault">The pinned position is not drawn. {faultSentence(fault, written)}</li>}
    </>
  );
}

function Tools({ hasLegs }: { hasLegs: boolean }): ReactElement {
  const clear = (): void => {
    setLegs(undefined);
    notifyWithUndo('The legs are gone.');
  };
  return (
    <div className="buttons">
      <button type="button" title="Add the option that the panel shows" onClick={addTicketToPosition}>
        Add to position
      </button>
      <Menu items={ASSET_ITEMS}>
        Add other <Icon name="down" />
      </Menu>
      <Menu
        items={
          hasLegs
            ? [...TEMPLATE_ITEMS, { label: 'No legs', detail: 'Show the ticket’s option alone.', run: clear }]
            : TEMPLATE_ITEMS
        }
      >
        Templates <Icon name="down" />
      </Menu>
      <button type="button" aria-label="Save the position as CSV" onClick={savePositionCsv}>
        <Icon name="save" /> CSV
      </button>
    </div>
  );
}

export function LegsCard(): ReactElement {
  const [legs, written, selected] = [
    useShownLegs(),
    useInputs((inputs) => inputs.written),
    useDocument(({ choice }) => choice.leg),
  ];
  const result = useReadable(useLegs);
  const [shown, setShown] = useState(PAGE);
  const { input, value } = result.done ?? {};
  // Numbers that wait to be replaced stay, dimmed, only while each is still beside its own leg.
  const numbers = value?.legs.length === legs.length ? value : undefined;
  const [, faultyLeg, faultyField] = /^position\[(\d+)\]\.?(\w*)/.exec(result.fault?.field ?? '') ?? [];
  const isImplied = !written.position;
  const methods = [...new Set(numbers?.legs.map(({ method }) => method).filter((method) => method !== 'exact'))];
  return (
    <section className="card legs" aria-label="Legs">
      <div className="card-head">
        <h3>
          <Explained text={isImplied ? 'The ticket’s option' : 'Legs'} />
        </h3>
        <p className="hint">
          <Status name="Legs" of={result}>
            {numbers && (
              <Explained
                text={[methods.length > 0 && `By ${methods.join(' and ')}.`, ...numbers.notes.map(noteText)]
                  .filter(Boolean)
                  .join(' ')}
              />
            )}
          </Status>
        </p>
        <Tools hasLegs={!isImplied} />
      </div>
      <div className="scrolls" tabIndex={0} role="group" aria-label="Scrolling table of legs">
        <table aria-label="Legs" aria-busy={isStale(result)}>
          <thead>
            <tr>
              <ColumnHeadings of={['Quantity', 'Contract', 'Strike', 'Expiry', 'Cost', 'Value', 'Profit']} />
              {GREEKS.map((greek) => (
                <th key={greek} scope="col">
                  {shownAs(greek, written.model).name}{' '}
                  <small className="was">{shownAs(greek, written.model).per}</small>
                </th>
              ))}
              <th scope="col">Hit chance</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {legs.slice(0, shown).map((leg, index) => (
              <LegRow
                key={index}
                {...{ index, leg, isImplied }}
                name={legName(written, leg).replaceAll(' = ', '\u00a0=\u00a0')}
                isSelected={index === selected}
                atFault={faultyLeg === String(index) ? faultyField : undefined}
                valued={numbers?.legs[index]}
                hit={numbers?.hits[index]}
                model={input?.model}
              />
            ))}
            {legs.length > shown && (
              <tr>
                <td colSpan={14} className="offers-cell">
                  <button type="button" onClick={() => setShown(shown + PAGE)}>
                    Show more of the {legs.length - shown} other legs
                  </button>
                </td>
              </tr>
            )}
          </tbody>
          {legs.length > 1 && (
            <tfoot>
              <tr>
                <td />
                <th scope="row" colSpan={4}>
                  Net
                </th>
                <NumberCells valued={numbers} model={input?.model} />
                <td />
              </tr>
            </tfoot>
          )}
        </table>
      </div>
      <Changes>
        <ValueChange />
      </Changes>
    </section>
  );
}
