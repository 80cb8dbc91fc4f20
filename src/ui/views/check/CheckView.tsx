// Another pricer's prices against ours, under the scenario's model and option.
import { type ReactElement, useMemo } from 'react';
import { hasSpotAxis } from '../../../compute/cells';
import type { Fault } from '../../../compute/protocol';
import { yearsOfScenario } from '../../../state/dates';
import { setCheckSource, toleranceIn, useChecking, usePriceCheck } from '../../../state/desk';
import { useReadable } from '../../../state/resource';
import { isStale } from '../../../state/status';
import { setView, useView } from '../../../state/view';
import { NumberField } from '../../controls/TextField';
import { noteText } from '../../faults';
import { gapsOf } from '../../figures/gaps';
import { heatmapFigure } from '../../figures/grid';
import { sentence, short } from '../../format';
import { FileField } from '../../parts/FileField';
import { Status } from '../../parts/Status';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { PLAIN } from '../../units';
import { useDatesFrom } from '../explore/hooks';
import './check.css';
import { Rows, Unchecked } from './Rows';

const VERDICTS = { pass: 'Pass', fail: 'Fail', incomplete: 'Incomplete' };

const isAboutTable = ({ field, options }: Fault): boolean =>
  options !== undefined || field === 'file' || field === 'firstColumn';

/** Why the table has no verdict, with the answers if it is a question. */
function Doubt({ fault: { field, problem, options }, name }: { fault: Fault; name: string }): ReactElement {
  const answers = field === 'firstColumn' ? ['strike', 'maturity'] : options;
  const text = answers ? `One question: ${problem}` : `${name} ${problem}`;
  return (
    <>
      <p className={answers ? undefined : 'fault'} role="alert">
        {sentence(text)}
      </p>
      <div className="buttons">
        {answers?.slice(0, 30).map((answer) => (
          <button key={answer} type="button" onClick={() => useChecking.setState({ [field!]: answer })}>
            {answer}
          </button>
        ))}
      </div>
    </>
  );
}

function Form(): ReactElement {
  const [tolerance, { source, pasted = '' }] = [useView(toleranceIn), useChecking()];
  return (
    <section className="card prose check-form" aria-label="Prices to check">
      <h3>Check another pricer</h3>
      <p className="hint">
        Give strikes, maturities and prices, as rows or as a matrix. Each is priced with the market and the contract in
        the panel. Nothing leaves this page.
      </p>
      <div className="buttons">
        <FileField label="Choose or drop a table of prices" onFile={setCheckSource} />
        {source && !pasted && <span className="hint">{source.name}</span>}
      </div>
      <textarea
        aria-label="Or paste a table of prices"
        rows={6}
        spellCheck={false}
        data-draft=""
        value={pasted}
        placeholder={'Strike\tMaturity\tPrice\n60\t6M\t1.9204'}
        onChange={({ target: { value } }) => setCheckSource(value)}
      />
      <div className="row">
        Tolerance, in price
        <NumberField
          label="Tolerance"
          unit={PLAIN}
          value={tolerance}
          refuse={(value) => (value < 0 ? 'A tolerance cannot be below zero.' : undefined)}
          onChange={(value) => setView({ tolerance: value })}
        />
      </div>
    </section>
  );
}

export default function CheckView(): ReactElement {
  const job = useReadable(usePriceCheck);
  const source = useChecking((state) => state.source);
  const check = job.done?.input.source.id === source?.id ? job.done?.value : undefined;
  const scenario = useMemo(() => check && yearsOfScenario(check.scenario), [check]);
  const today = useDatesFrom(scenario);
  const gaps = useMemo(() => check && gapsOf(check, today, hasSpotAxis(check.scenario)), [check, today]);
  const doubt = job.status === 'refused' && job.fault && isAboutTable(job.fault) ? job.fault : undefined;
  const stale = isStale(job);
  return (
    <div className="checking">
      <Form />
      {gaps && check && (
        <PlotCard
          label="Gaps"
          title="Their price less ours"
          scenario={scenario}
          details={[`${source?.name}, tolerance ${short(check.tolerance)}`]}
          caption="The ring is the largest gap. A crossed tile has no price in the table."
          standing={job}
          isBrief
        >
          <Drawn input={gaps} build={heatmapFigure} stale={stale} />
        </PlotCard>
      )}
      {source && (
        <section className="card prose verdict" aria-label="Verdict">
          {doubt ? (
            <Doubt fault={doubt} name={source.name} />
          ) : (
            <Status name="Check" of={job}>
              {!check && <p className="hint">Checking {source.name}…</p>}
            </Status>
          )}
          {check && (
            <div className="prose" aria-busy={stale}>
              <p role="status">
                <strong className={check.verdict}>{VERDICTS[check.verdict]}</strong>{' '}
                {sentence(check.summary.replace(/^\w+: /, ''))}
              </p>
              <p className="hint">{check.notes.map(noteText).join(' ')}</p>
              <Unchecked check={check} scenario={check.scenario} />
              <Rows {...{ check, stale }} scenario={check.scenario} />
            </div>
          )}
        </section>
      )}
    </div>
  );
}
