import type { ReactElement } from 'react';
import {
  COMPOUNDINGS,
  DATE_ORDERS,
  DAY_COUNTS,
  type OpenChoices,
  type QuoteKind,
  TENOR_UNITS,
  UNITS,
} from '../../../quotes';
import {
  type Target,
  choose,
  quoteKindsFor,
  setImportTarget,
  setOmitted,
  targetAt,
  useImporting,
  usePreview,
} from '../../../state/importing';
import { useConventions } from '../../controls/hooks';
import { TextField, asTrimmed } from '../../controls/TextField';
import { Select, asOptions } from '../../parts/Choice';
import { LABELS, QUOTE_NAMES } from './labels';

/** Each choice shows what was understood, until the user says otherwise. Rare ones appear when they are in question. */
export function ImportChoicesForm({ target }: { target: Target }): ReactElement {
  const { source, choices, stated } = useImporting();
  const { done, fault } = usePreview();
  const read = done?.input.source.id === source?.id ? done?.value : undefined;
  const targets = useConventions().fields.flatMap(({ path, label }): [Target, string][] => {
    const each = targetAt(path);
    return each ? [[each, label]] : [];
  });
  const asked = (name: keyof OpenChoices): readonly string[] | undefined =>
    source && fault?.field === name ? fault.options : undefined;
  const select = (
    name: keyof typeof LABELS,
    options: readonly string[] | undefined,
    understood?: string,
  ): ReactElement | undefined =>
    options?.length ? (
      <Select
        label={LABELS[name]}
        value={asked(name) ? undefined : ((choices[name] as string | undefined) ?? understood)}
        options={asOptions(options)}
        onChange={(value) => choose({ [name]: value })}
      />
    ) : undefined;
  const ifInPlay = (name: keyof OpenChoices, options: readonly string[]): readonly string[] =>
    asked(name) || choices[name] ? options : [];
  const found = [fault || !read ? stated : read].find((each) => each && quoteKindsFor(target).includes(each.kind));
  const date = choices.date ?? read?.date;
  return (
    <div className="choices">
      <Select label="Curve" value={target} options={targets} onChange={setImportTarget} />
      <Select
        label={LABELS.quotes}
        value={choices.quotes ?? found?.kind}
        options={quoteKindsFor(target).map((kind): [QuoteKind, string] => [kind, QUOTE_NAMES[kind]])}
        onChange={(quotes) => choose({ quotes })}
      />
      {!choices.quotes && found?.because && <p className="hint">Chosen because {found.because}.</p>}
      {select('compounding', read?.compounding && COMPOUNDINGS, read?.compounding)}
      {select('dayCount', read?.dayCount && DAY_COUNTS, read?.dayCount)}
      {read?.unitInCells && !asked('unit') ? (
        <p className="row">
          <span>{LABELS.unit}</span>
          <span className="was">{read.unit}, from the cells</span>
        </p>
      ) : (
        select('unit', source && !asked('quotes') ? UNITS : [], read?.unit)
      )}
      {select('sheet', asked('sheet') ?? (read && read.sheets.length > 1 ? read.sheets : []), read?.sheet)}
      {select('column', asked('column') ?? read?.columns, read?.column)}
      {(date !== undefined || asked('date')) && (
        <div className="row">
          <span>{LABELS.date}</span>
          <TextField
            wide
            label={LABELS.date}
            text={date ?? ''}
            invalid={fault?.field === 'date'}
            read={asTrimmed}
            onChange={(text) => choose({ date: text || undefined })}
          />
        </div>
      )}
      {read && read.dates.length > 1 && (
        <p className="hint">
          The file has {read.dates.length} dates, from {read.dates.at(-1)} to {read.dates[0]}.
        </p>
      )}
      {select('dateOrder', ifInPlay('dateOrder', DATE_ORDERS))}
      {select('tenorUnit', read?.tenorUnit ? TENOR_UNITS : ifInPlay('tenorUnit', TENOR_UNITS), read?.tenorUnit)}
      {select('decimalMark', ifInPlay('decimalMark', [',', '.']))}
      {/* A refused file has no table of quotes to untick, and one bad quote may be all that is wrong with it. */}
      {source && fault?.field === 'file' && (
        <div className="row">
          <span>{LABELS.omit}</span>
          <TextField
            wide
            label={LABELS.omit}
            text=""
            read={asTrimmed}
            onChange={(text) => text && setOmitted(text, true)}
          />
        </div>
      )}
      {(choices.omit || choices.tenors) && (
        <button type="button" onClick={() => choose({ omit: undefined, tenors: undefined })}>
          Restore the file's own tenors
        </button>
      )}
    </div>
  );
}
