// Another pricer's prices against ours, under the scenario's model and option.
import { type ReactElement, useMemo } from 'react';
import { hasSpotAxis } from '../../../compute/cells';
import { type PriceCheck, toleranceText } from '../../../quotes';
import { yearsOfScenario } from '../../../state/dates';
import { setCheckSource, toleranceIn, useChecking, usePriceCheck } from '../../../state/desk';
import { useReadable } from '../../../state/resource';
import { isStale } from '../../../state/status';
import { openTrades } from '../../../state/trades';
import { setView, useView } from '../../../state/view';
import { NumberField } from '../../controls/TextField';
import { noteText } from '../../faults';
import { gapsOf } from '../../figures/gaps';
import { heatmapFigure } from '../../figures/grid';
import { sentence } from '../../format';
import { Check, Segments } from '../../parts/Choice';
import { FileField } from '../../parts/FileField';
import { Status } from '../../parts/Status';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { PERCENT, PLAIN } from '../../units';
import { useDatesFrom } from '../explore/hooks';
import './check.css';
import { Doubt, isAboutTable } from './Doubt';
import { Rows, Unchecked } from './Rows';

const VERDICTS = { pass: 'Pass', fail: 'Fail', incomplete: 'Incomplete' };

const USUAL_SHARE = 0.001;

function answer(field: string, given: string): void {
  if (field !== 'greekUnits') return useChecking.setState({ [field]: given });
  const [greek, unit] = given.split('=');
  useChecking.setState(({ greekUnits }) => ({ greekUnits: { ...greekUnits, [greek]: unit } }));
}

/** What else the table has columns for. */
function Extras({ unused = [] }: Pick<PriceCheck, 'unused'>): ReactElement {
  const { source, inputsByRow = false, greeks = false } = useChecking();
  return (
    <>
      {(inputsByRow || unused.includes('inputs')) && (
        <Check
          label="Take the market from each row"
          value={inputsByRow}
          onChange={(value) => useChecking.setState({ inputsByRow: value })}
        />
      )}
      {(greeks || unused.includes('greeks')) && (
        <Check
          label="Check the Greeks too"
          value={greeks}
          onChange={(value) => useChecking.setState({ greeks: value })}
        />
      )}
      {unused.includes('quantities') && (
        <div className="buttons">
          <button type="button" onClick={() => openTrades(source)}>
            Open as a position…
          </button>
        </div>
      )}
    </>
  );
}

function Form({ unused }: Pick<PriceCheck, 'unused'>): ReactElement {
  const isRelative = useView((view) => view.relativeTolerance !== undefined);
  const [tolerance, { source, pasted = '' }] = [useView(toleranceIn), useChecking()];
  return (
    <section className="card prose check-form" aria-label="Prices to check">
      <h3>Check another pricer</h3>
      <p className="hint">
        Give strikes, maturities and prices, as rows or as a matrix. A row may name its own product, such as “American
        put” or “UOC”, with its barrier and rebate. The rest comes from the panel. Nothing leaves this page.
      </p>
      <div className="buttons">
        <FileField label="Choose or drop a table of prices" onFile={setCheckSource} />
        {source && !pasted && <span className="hint">{source.name}</span>}
      </div>
      <textarea
        aria-label="Or paste a table of prices"
        rows={6}
        wrap="off"
        spellCheck={false}
        data-draft=""
        value={pasted}
        placeholder={'Strike\tMaturity\tPrice\n60\t6M\t1.9204'}
        onChange={({ target: { value } }) => setCheckSource(value)}
      />
      <div className="buttons">
        Tolerance
        <NumberField
          label="Tolerance"
          unit={isRelative ? PERCENT : PLAIN}
          value={tolerance}
          refuse={(value) => (value < 0 ? 'A tolerance cannot be below zero.' : undefined)}
          onChange={(value) => setView(isRelative ? { relativeTolerance: value } : { tolerance: value })}
        />
        <Segments
          label="Kind of tolerance"
          value={isRelative ? 'relative' : 'absolute'}
          options={{ absolute: 'In price', relative: 'Of our price' }}
          onChange={(kind) => setView({ relativeTolerance: kind === 'relative' ? USUAL_SHARE : undefined })}
        />
      </div>
      <Extras unused={unused} />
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
      <Form unused={check?.unused} />
      {gaps && check && (
        <PlotCard
          label="Gaps"
          title={gaps.name}
          scenario={scenario}
          details={[`${source?.name}, tolerance ${toleranceText(check)}`]}
          caption="The ring is the largest gap. A crossed tile has no price in the table."
          standing={job}
          isBrief
          isOfTable
        >
          <Drawn input={gaps} build={heatmapFigure} stale={stale} />
        </PlotCard>
      )}
      {source && (
        <section className="card prose verdict" aria-label="Verdict">
          {doubt ? (
            <Doubt fault={doubt} name={source.name} onAnswer={answer} />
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
              <Unchecked rows={check.unchecked} label="Rows not checked" scenario={check.scenario} />
              <Rows {...{ check, stale }} scenario={check.scenario} />
            </div>
          )}
        </section>
      )}
    </div>
  );
}
