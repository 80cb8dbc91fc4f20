// The fields that a curve's form and a smile's share.
import type { ReactElement } from 'react';
import type { Fault } from '../../../compute/protocol';
import { DATE_ORDERS, type ImportedCurve, type OpenChoices, TENOR_UNITS, UNITS } from '../../../quotes';
import { type Target, choose, setImportTarget, setOmitted, targetAt, useImporting } from '../../../state/importing';
import { useConventions, useField } from '../../controls/hooks';
import { TextField, asTrimmed } from '../../controls/TextField';
import { Select, asOptions } from '../../parts/Choice';
import { LABELS, OPTION_NAMES } from './labels';

export function TargetChoice({ target }: { target: Target }): ReactElement {
  const curves = useConventions().fields.flatMap(({ path, label }): [Target, string][] => {
    const each = targetAt(path);
    return each ? [[each, label]] : [];
  });
  const takesSmile = useField('model.yield') !== undefined || target === 'smile';
  return (
    <Select
      label="Curve"
      value={target}
      options={takesSmile ? [...curves, ['smile', 'Smile']] : curves}
      onChange={setImportTarget}
    />
  );
}

interface ChoiceProps {
  name: keyof typeof LABELS & keyof OpenChoices;
  /** The question that holds up the preview, if one does. */
  fault?: Fault;
  options?: readonly string[];
  understood?: string;
  /** Set for a rare choice, which appears only once it is in question. */
  isRare?: boolean;
}

/** It shows what was understood, until the user says otherwise. */
export function Choice({ name, fault, options, understood, isRare }: ChoiceProps): ReactElement | null {
  const chosen = useImporting(({ choices }) => choices[name] as string | undefined);
  const isAsked = fault?.field === name && fault.options !== undefined;
  if (!options?.length || (isRare && !isAsked && !chosen && !understood)) return null;
  return (
    <Select
      label={LABELS[name]}
      value={isAsked ? undefined : (chosen ?? understood)}
      options={asOptions(options).map(([value]) => [value, OPTION_NAMES[name]?.[value] ?? value] as const)}
      onChange={(value) => choose({ [name]: value })}
    />
  );
}

type Read = Partial<Pick<ImportedCurve, 'unit' | 'unitInCells' | 'sheet' | 'column' | 'date' | 'tenorUnit'>> &
  Pick<ImportedCurve, 'sheets' | 'columns' | 'dates'>;

/** How the file is read, whatever it holds. */
export function ReadingChoices({
  read,
  fault,
  hasUnit,
}: {
  read?: Read;
  fault?: Fault;
  hasUnit: boolean;
}): ReactElement {
  const chosen = useImporting(({ choices }) => choices.date);
  const asked = (name: keyof OpenChoices): readonly string[] | undefined =>
    fault?.field === name ? fault.options : undefined;
  const date = chosen ?? read?.date;
  return (
    <>
      {read?.unitInCells && !asked('unit') ? (
        <p className="row">
          <span>{LABELS.unit}</span>
          <span className="was">{read.unit}, from the cells</span>
        </p>
      ) : (
        <Choice name="unit" fault={fault} options={UNITS} understood={read?.unit} isRare={!hasUnit} />
      )}
      <Choice
        name="sheet"
        fault={fault}
        options={asked('sheet') ?? (read && read.sheets.length > 1 ? read.sheets : [])}
        understood={read?.sheet}
      />
      <Choice name="column" fault={fault} options={asked('column') ?? read?.columns} understood={read?.column} />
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
      <Choice name="dateOrder" fault={fault} options={DATE_ORDERS} isRare />
      <Choice name="tenorUnit" fault={fault} options={TENOR_UNITS} understood={read?.tenorUnit} isRare />
      <Choice name="decimalMark" fault={fault} options={[',', '.']} isRare />
    </>
  );
}

export function OmitField({ label }: { label: string }): ReactElement {
  return (
    <div className="row">
      <span>{label}</span>
      <TextField wide label={label} text="" read={asTrimmed} onChange={(text) => text && setOmitted(text, true)} />
    </div>
  );
}

export function Restore({ children }: { children: string }): ReactElement | null {
  const isChanged = useImporting(({ choices }) => Boolean(choices.omit || choices.tenors));
  return isChanged ? (
    <button type="button" onClick={() => choose({ omit: undefined, tenors: undefined })}>
      {children}
    </button>
  ) : null;
}
