// A fit before it is applied: one expiry on a plot, all of them in a table, and what was assumed and left out.
import { type ReactElement, useState } from 'react';
import { type PreviewedExpiry, type SmilePreview, isInSpread } from '../../../quotes';
import { setOmitted, useImporting } from '../../../state/importing';
import { setImportSpot, useFitPreview } from '../../../state/smile-import';
import { isStale } from '../../../state/status';
import { pointsText } from '../../fit-error';
import { short } from '../../format';
import { Guard } from '../../parts/Guard';
import { Status } from '../../parts/Status';
import { Drawn } from '../../plots/Drawn';
import { fitFigure } from './fit-figure';
import { Question } from './Question';

interface TableProps {
  fit: SmilePreview;
  shown: PreviewedExpiry;
  onShow(label: string): void;
}

function shareInSpread({ quotes }: PreviewedExpiry): string {
  const wide = quotes.filter(({ ask }) => ask !== undefined);
  const inside = wide.filter(isInSpread);
  return wide.length > 0 ? `${Math.floor((100 * inside.length) / wide.length)}%` : '';
}

/** Scrolls only the table, so that the dialog stays where it is. */
function reveal(row: HTMLElement | null): void {
  const list = row?.closest('.scrolls');
  if (!row || !list) return;
  const [own, all] = [row, list].map((element) => element.getBoundingClientRect());
  if (own.bottom > all.bottom) list.scrollTop += own.top - all.top - all.height / 2;
}

function ExpiryTable({ fit: { expiries, leftOut }, shown, onShow }: TableProps): ReactElement {
  const omit = useImporting(({ choices }) => choices.omit);
  const hasSpreads = expiries.some(shareInSpread);
  const rows: { label: string; maturity: number; name: string; expiry?: PreviewedExpiry }[] = [
    ...expiries.map((expiry) => ({ ...expiry, name: expiry.label, expiry })),
    ...leftOut.flatMap(({ label = '', omitted }) =>
      omitted && !label.includes('@') ? { label, maturity: omitted.tenor, name: omitted.name } : [],
    ),
  ].sort((a, b) => a.maturity - b.maturity);
  return (
    <table aria-label="Expiries" className="expiries">
      <thead>
        <tr>
          <th scope="col">Expiry</th>
          <th scope="col">Quotes</th>
          <th scope="col" title="The root mean square, in volatility points. Wide quotes count for less.">
            Error
          </th>
          {hasSpreads && (
            <th scope="col" title="The share of quotes that are priced within their bid and ask.">
              In spread
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ label, maturity, name, expiry }) => (
          <tr
            key={maturity}
            ref={expiry === shown ? reveal : undefined}
            aria-current={expiry === shown}
            onClick={() => expiry && onShow(label)}
          >
            <th scope="row">
              <div className="check">
                <input
                  type="checkbox"
                  aria-label={`Use ${label}`}
                  checked={!omit?.includes(name)}
                  disabled={expiry && expiries.length === 1}
                  onClick={(event) => event.stopPropagation()}
                  onChange={({ target }) => setOmitted(name, !target.checked)}
                />
                <button
                  type="button"
                  title={`${label}: T = ${short(maturity)}`}
                  aria-label={`Show ${label}`}
                  disabled={!expiry}
                >
                  {label}
                </button>
              </div>
            </th>
            <td>{expiry?.quotes.length}</td>
            <td>{expiry ? pointsText(expiry.error) : <span className="was">left out</span>}</td>
            {hasSpreads && <td>{expiry && shareInSpread(expiry)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Remarks({ fit: { notes, leftOut, spot } }: { fit: SmilePreview }): ReactElement {
  const chosen = leftOut.filter(({ omitted, label }) => omitted && label?.includes('@'));
  const others = leftOut.filter(({ omitted }) => !omitted);
  return (
    <>
      <ul className="hint">
        {chosen.map(({ where, omitted }) => (
          <li key={where} className="left-out">
            <span>You left out {where}.</span>
            <button type="button" aria-label={`Bring back ${where}`} onClick={() => setOmitted(omitted!.name, false)}>
              Bring back
            </button>
          </li>
        ))}
        {spot && (
          <li>
            <button type="button" onClick={() => setImportSpot(spot)}>
              Use the quotes’ spot, {spot}
            </button>
          </li>
        )}
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
      {others.length > 0 && (
        <details open={others.length < 6}>
          <summary>What was left out</summary>
          <ul className="hint">
            {others.map(({ where, why }, i) => (
              <li key={i} className="left-out">
                Left out {where}: {why}.
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

export function FitPreview(): ReactElement {
  // The last fit stays up, dimmed, so that the user keeps their place while a quote is left out.
  const preview = useFitPreview();
  const { done, status, fault } = preview;
  const source = useImporting((state) => state.source);
  const [label, setLabel] = useState<string>();
  if (!source) return <p className="placeholder">The fit appears here. Nothing changes until you apply it.</p>;
  if (fault && status === 'refused') return <Question fault={fault} target="smile" fileName={source.name} />;
  const fit = done?.input.source.id === source.id && !fault ? done.value : undefined;
  if (!fit) {
    return (
      <p className="placeholder">
        <Status name="Fit" of={preview}>
          Fitting {source.name}…
        </Status>
      </p>
    );
  }
  const shown =
    fit.expiries.find((each) => each.label === label) ??
    fit.expiries.find(({ maturity }) => maturity >= 0.2) ??
    fit.expiries[fit.expiries.length - 1];
  const leaveOut = (strike: number): void => {
    const quote = shown.quotes.find((each) => each.strike === strike);
    setLabel(shown.label);
    if (quote) setOmitted(quote.label, true);
  };
  return (
    <section className="preview fit" aria-label="Preview" aria-busy={isStale(preview)}>
      <p className="facts">{fit.summary}</p>
      <p className="hint shown">
        <Status name="Fit" of={preview}>
          {shown.label}, T = {short(shown.maturity)}. Click a quote to leave it out.
        </Status>
      </p>
      <div className="plot-body">
        <Guard name="The chart">
          <Drawn input={shown} build={fitFigure} stale={isStale(preview)} onPick={leaveOut} />
        </Guard>
      </div>
      <div className="account">
        <div className="scrolls" tabIndex={0} role="group" aria-label="The expiries">
          <ExpiryTable fit={fit} shown={shown} onShow={setLabel} />
        </div>
        <div className="scrolls" tabIndex={0} role="group" aria-label="What was understood">
          <Remarks fit={fit} />
        </div>
      </div>
    </section>
  );
}
