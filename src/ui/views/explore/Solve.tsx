// Which volatility, strike or barrier gives a price.
import { type ReactElement, useMemo } from 'react';
import type { Model, Unknown } from '../../../engine';
import type { Read } from '../../../quotes';
import { applySolution, questionIn, setQuestion, unknownOf, unknownsOf, useSolved } from '../../../state/desk';
import { useInputs } from '../../../state/inputs';
import { useReadable } from '../../../state/resource';
import { isRunning, isStale } from '../../../state/status';
import { useView } from '../../../state/view';
import { TextField } from '../../controls/TextField';
import { type Field, conventionsOf } from '../../conventions';
import { solvingNote } from '../../faults';
import { solvedFigure } from '../../figures/solved';
import { withError } from '../../format';
import { Select } from '../../parts/Choice';
import { Status } from '../../parts/Status';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { PLAIN, readField, shown } from '../../units';
import { cellText } from './hooks';

function fieldOf(unknown: Unknown, model: Model): Pick<Field, 'label' | 'unit'> {
  const { fields, ...barriers } = conventionsOf(model);
  if (unknown === 'strike') return { label: 'Strike', unit: PLAIN };
  return unknown === 'volatility' ? fields.find(({ path }) => path === 'model.volatility')! : barriers[unknown];
}

const readPrice = (text: string): Read<number | undefined> =>
  text.trim() ? readField(text, PLAIN) : { value: undefined };

export default function Solve(): ReactElement {
  const { price, unknown } = useView(questionIn);
  const scenario = useInputs((state) => state.scenario);
  const solved = useReadable(useSolved);
  const { done } = solved;
  const input = useMemo(() => {
    if (!done) return undefined;
    const { options, scenario: solvedIn } = done.input;
    return { ...done.value, ...fieldOf(options.unknown, solvedIn.model), target: options.price };
  }, [done]);
  const write = (i: number): string =>
    input
      ? withError(shown(input.solutions[i], input.unit), shown(input.errors[i], input.unit), 8) +
        (input.unit.power ? ` ${input.unit.suffix}` : '')
      : '';
  const hint = done?.input.options.unknown === 'strike' ? '' : 'A curve is replaced by one flat level.';
  return (
    <section className="solve" aria-label="Solve">
      <div className="prose">
        <div className="buttons">
          Which
          <Select
            bare
            label="Solve for"
            value={unknownOf(scenario, unknown)}
            options={unknownsOf(scenario).map(
              (each) => [each, fieldOf(each, scenario.model).label.toLowerCase()] as const,
            )}
            onChange={(next) => setQuestion({ unknown: next })}
          />
          gives a price of
          <TextField
            label="Target price"
            text={String(price ?? '')}
            read={readPrice}
            onChange={(typed) => setQuestion({ price: typed })}
          />
        </div>
        <ul aria-label="Solutions" aria-busy={isStale(solved)}>
          {done?.value.solutions.map((value, i) => (
            <li key={value} className="buttons">
              <strong>{write(i)}</strong>
              <button
                type="button"
                disabled={isStale(solved)}
                onClick={() => applySolution(done.input.options.unknown, value)}
              >
                Apply
              </button>
            </li>
          ))}
        </ul>
        <p className="hint" role="status">
          <Status name="Solve" of={solved}>
            {isStale(solved)
              ? isRunning(solved)
                ? 'Solving…'
                : 'Type a price.'
              : input?.notes.map((note) => solvingNote(note, input.unit, scenario)).join(' ') || hint}
          </Status>
        </p>
      </div>
      {(done || isRunning(solved)) && (
        <PlotCard
          label="Solutions"
          title={`Price against ${input?.label.toLowerCase() ?? 'the unknown'}`}
          scenario={done?.input.scenario}
          details={done && [cellText(done.input.options, done.input.scenario)]}
          standing={solved}
          isBrief
        >
          <Drawn input={input} build={solvedFigure} stale={isStale(solved)} />
        </PlotCard>
      )}
    </section>
  );
}
