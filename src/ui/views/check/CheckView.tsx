// Another pricer's prices against ours, under the scenario's model and option.
import { type ReactElement, useMemo } from 'react';
import type { Fault } from '../../../compute/protocol';
import { setCheckSource, useChecking, usePriceCheck } from '../../../state/desk';
import { useDocument } from '../../../state/document';
import { useSurface } from '../../../state/results';
import { NumberField } from '../../controls/TextField';
import { gapsOf } from '../../figures/gaps';
import { heatmapFigure } from '../../figures/grid';
import { sentence, short } from '../../format';
import { JobStatus } from '../../parts/JobStatus';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { PLAIN } from '../../units';
import { isStale, useDatesFrom } from '../explore/hooks';
import './check.css';
import { Rows, Unchecked } from './Rows';

const VERDICTS = { pass: 'Pass', fail: 'Fail', incomplete: 'Incomplete' };

/** Why there is no verdict, with the answers if it is a question. */
function Doubt({ fault: { field, problem, options }, name }: { fault: Fault; name: string }): ReactElement {
  const answers = field === 'firstColumn' ? ['strike', 'maturity'] : options;
  const text =
    field === 'file' ? `${name} ${problem}` : answers ? `One question: ${problem}` : `${field ?? ''} ${problem}`;
  return (
    <>
      <p className={answers ? undefined : 'fault'} role="alert">
        {sentence(text.trim())}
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
  const tolerance = useChecking((state) => state.tolerance);
  return (
    <section className="card prose check-form" aria-label="Prices to check">
      <h3>Check another pricer</h3>
      <p className="hint">
        Give strikes, maturities and prices, as rows or as a matrix. Each is priced with the market and the contract in
        the panel. Nothing leaves this page.
      </p>
      <input
        type="file"
        aria-label="Choose or drop a table of prices"
        onChange={({ target: { files } }) => files?.[0] && setCheckSource(files[0])}
      />
      <textarea
        aria-label="Or paste a table of prices"
        rows={6}
        spellCheck={false}
        data-draft=""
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
          onChange={(value) => useChecking.setState({ tolerance: value })}
        />
      </div>
    </section>
  );
}

export default function CheckView(): ReactElement {
  const job = usePriceCheck();
  const source = useChecking((state) => state.source);
  const scenario = useDocument((state) => state.scenario);
  const isUnpriced = useSurface(({ fault }) => fault !== undefined);
  const check = source && !job.fault && job.done?.input.source.id === source.id ? job.done.value : undefined;
  const today = useDatesFrom(scenario);
  const gaps = useMemo(() => check && gapsOf(check, today), [check, today]);
  const stale = isStale(job) || isUnpriced;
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
        >
          <Drawn input={gaps} build={heatmapFigure} stale={stale} />
        </PlotCard>
      )}
      {source && (
        <section className="card prose verdict" aria-label="Verdict" aria-busy={job.waiting || isUnpriced}>
          <JobStatus name="Check" job={job} />
          {job.fault && <Doubt fault={job.fault} name={source.name} />}
          {!job.fault && !check && <p className="hint">Checking {source.name}…</p>}
          {check && (
            <>
              <p role="status">
                <strong className={check.verdict}>{VERDICTS[check.verdict]}</strong>{' '}
                {sentence(check.summary.replace(/^\w+: /, ''))}
              </p>
              <p className="hint">{check.notes.map(sentence).join(' ')}</p>
              <Unchecked check={check} />
              <Rows check={check} />
            </>
          )}
        </section>
      )}
    </div>
  );
}
