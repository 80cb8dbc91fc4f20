import { type ReactElement, useMemo } from 'react';
import type { ImportedCurve } from '../../../quotes';
import {
  type CurveTarget,
  type Target,
  applyImport,
  editImportText,
  endImport,
  setImportSource,
  useImporting,
  usePreview,
} from '../../../state/importing';
import { useReadable } from '../../../state/resource';
import { applySmile, useFitPreview } from '../../../state/smile-import';
import { isStale } from '../../../state/status';
import { traceOf } from '../../controls/curve-chart';
import { useConventions } from '../../controls/hooks';
import { amount } from '../../describe';
import { short } from '../../format';
import type { Field } from '../../conventions';
import { Dialog } from '../../parts/Dialog';
import { FileField } from '../../parts/FileField';
import { Guard } from '../../parts/Guard';
import { Status } from '../../parts/Status';
import { Drawn } from '../../plots/Drawn';
import { type Figure, type Palette, line, stacked } from '../../plots/figure';
import { PERCENT, PLAIN, type Unit, shown } from '../../units';
import './import.css';
import { FitPreview } from './FitPreview';
import { ImportChoicesForm } from './ImportChoicesForm';
import { Question } from './Question';
import { SmileChoicesForm } from './SmileChoicesForm';
import { Understood } from './Understood';

interface Previewed {
  imported: ImportedCurve;
  field: Field;
  quoteUnit: Unit;
}

function previewFigure({ imported: { quotes, curve }, field, quoteUnit }: Previewed, palette: Palette): Figure {
  const { times, values } = traceOf(curve, quotes.times[quotes.times.length - 1] || 1);
  const titled = (name: string, { power, suffix }: Unit): string => (power ? `${name}, ${suffix}` : name);
  const quoted = line(
    'Quote',
    quotes.times,
    quotes.values.map((value) => shown(value, quoteUnit)),
    palette.series[1],
    { mode: 'markers' },
  );
  const instant = line(
    field.label,
    times,
    values.map((value) => shown(value, field.unit)),
    palette.series[0],
  );
  return stacked(
    [
      { title: titled('Quotes', quoteUnit), traces: [quoted] },
      { title: titled(`<i>${field.symbol}</i>(<i>t</i>)`, field.unit), traces: [instant] },
    ],
    'Years',
    palette,
  );
}

function Preview({ target }: { target: CurveTarget }): ReactElement {
  const preview = useReadable(usePreview);
  const { done, status, fault } = preview;
  const source = useImporting((state) => state.source);
  const { fields } = useConventions();
  const current = done?.input.source.id === source?.id && !fault ? done : undefined;
  const input = useMemo((): Previewed | undefined => {
    const isPlain = ['discount', 'normal-vol', 'forward-points'].includes(current?.value.kind ?? '');
    const field = fields.find(({ path }) => path === `model.${target}`);
    return current && field && { imported: current.value, field, quoteUnit: isPlain ? PLAIN : PERCENT };
  }, [current, fields, target]);
  if (!source) return <p className="placeholder">The preview appears here. Nothing changes until you apply it.</p>;
  if (fault && status === 'refused') return <Question fault={fault} target={target} fileName={source.name} />;
  if (!input) {
    return (
      <p className="placeholder">
        <Status name="Import" of={preview}>
          Reading {source.name}…
        </Status>
      </p>
    );
  }
  const write = (value: number): string => (input.quoteUnit.power ? amount(value, PERCENT) : short(value, 7));
  return (
    <section className="preview" aria-label="Preview" aria-busy={isStale(preview)}>
      <div className="plot-body">
        <Guard name="The chart">
          <Drawn input={input} build={previewFigure} />
        </Guard>
      </div>
      <Understood imported={input.imported} write={write} />
    </section>
  );
}

export default function ImportDialog({ target }: { target: Target }): ReactElement {
  const source = useImporting((state) => state.source);
  const isSmile = target === 'smile';
  const [isCurveStale, isFitStale] = [usePreview(isStale), useFitPreview(isStale)];
  const ready = !(isSmile ? isFitStale : isCurveStale);
  return (
    <Dialog
      title={isSmile ? 'Fit a smile' : 'Import a curve'}
      className={isSmile ? 'fitting' : undefined}
      onClose={endImport}
      actions={[{ label: 'Apply', isDisabled: !ready, run: isSmile ? applySmile : applyImport }]}
    >
      <div className="import">
        <div>
          <label className="stacked">
            Choose or drop a file: CSV, text or .xlsx
            <FileField onFile={setImportSource} />
          </label>
          <label className="stacked">
            Or paste a table
            <textarea
              rows={4}
              spellCheck={false}
              data-draft=""
              placeholder={isSmile ? 'Strike\t6M\t1Y\n90\t24%\t23%\n100\t20%\t21%' : '6M\t3.1%\n2Y\t3.4%'}
              onChange={({ target: { value } }) => editImportText(value)}
            />
          </label>
          {source && <p className="hint">Reading from {source.name}.</p>}
          {isSmile ? <SmileChoicesForm /> : <ImportChoicesForm target={target} />}
        </div>
        {isSmile ? <FitPreview /> : <Preview target={target} />}
      </div>
    </Dialog>
  );
}
