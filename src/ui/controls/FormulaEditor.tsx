import { type ReactElement, useId } from 'react';
import { FORMULA_GRAMMAR, FormulaError, LIMITS, parseFormula } from '../../engine/inputs';
import { asTyping, endTyping } from '../../state/document';
import type { Field } from '../conventions';
import { sentence } from '../format';
import { useProblem, useUnread } from './hooks';

interface Props {
  text: string;
  field: Field;
  onChange(text: string): void;
}

function mistakeIn(text: string): { message: string; position: number } | undefined {
  const limit = LIMITS.formulaLength;
  if (text.length > limit) return { message: `a formula may have ${limit} characters`, position: limit };
  try {
    parseFormula(text);
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** Text that parses is priced as it is typed. Text that does not stays here, with its mistake marked. */
export function FormulaEditor({ text, field, onChange }: Props): ReactElement {
  const id = useId();
  const [unread, setUnread] = useUnread(`${field.path}.text`, text);
  const problem = useProblem(field.path);
  const typed = unread ?? text;
  const take = (value: string): void =>
    asTyping(field.path, () => {
      const isReadable = !mistakeIn(value);
      if (isReadable) onChange(value);
      setUnread(isReadable ? undefined : value);
    });
  const mistake = mistakeIn(typed);
  const at = mistake?.position ?? 0;
  return (
    <>
      <textarea
        className="formula"
        rows={Math.min(6, Math.ceil(typed.length / 34) || 1)}
        aria-label={`${field.label} formula`}
        aria-invalid={(mistake ?? problem) !== undefined}
        aria-describedby={id}
        spellCheck={false}
        autoCapitalize="off"
        value={typed}
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        onChange={({ target }) => take(target.value.replaceAll('−', '-'))}
        onBlur={endTyping}
      />
      {mistake ? (
        <p id={id} className="fault" role="alert">
          <code>
            {typed.slice(Math.max(0, at - 20), at)}
            <mark>{typed[at] ?? '\u00a0'}</mark>
            {typed.slice(at + 1, at + 12)}
          </code>
          {sentence(mistake.message)}
        </p>
      ) : (
        <p id={id} className={problem ? 'fault' : 'hint'}>
          {problem ?? `${field.unit.power ? 'As a decimal: 0.02 is 2%. ' : ''}Use ${FORMULA_GRAMMAR}.`}
        </p>
      )}
    </>
  );
}
