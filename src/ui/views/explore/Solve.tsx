// Which volatility, strike or barrier gives a price.
import { type ReactElement, useMemo } from 'react';
import type { Model, Unknown } from '../../../engine';
import { applySolution, unknownOf, unknownsOf, useQuestion, useSolved } from '../../../state/desk';
import { useDocument } from '../../../state/document';
import { TextField } from '../../controls/TextField';
import { type Field, conventionsOf } from '../../conventions';
import { solvedFigure } from '../../figures/solved';
import { sentence, withError } from '../../format';
import { Select } from '../../parts/Choice';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { PLAIN, readField, shown } from '../../units';
import { cellText, isStale, useOwnFault } from './hooks';

function fieldOf(unknown: Unknown, model: Model): Pick<Field, 'label' | 'unit'> {
  const { fields, ...barriers } = conventionsOf(model);
  if (unknown === 'strike') return { label: 'Strike', unit: PLAIN };
  return unknown === 'volatility' ? fields.find(({ path }) => path === 'model.volatility')! : barriers[unknown];
}

function acceptPrice(text: string): string | undefined {
  const price = readField(text, PLAIN);
  if (price === undefined && text.trim()) return 'That is not a number.';
  return void useQuestion.setState({ price });
}

export default function Solve(): ReactElement {
  const { price, unknown } = useQuestion();
  const scenario = useDocument((state) => state.scenario);
  const solved = useSolved();
  const fault = useOwnFault(solved.fault);
  const done = price === undefined || fault ? undefined : solved.done;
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
            onChange={(next) => useQuestion.setState({ unknown: next })}
          />
          gives a price of
          <TextField label="Target price" text={String(price ?? '')} accept={acceptPrice} />
        </div>
        <ul aria-label="Solutions" aria-busy={isStale(solved)}>
          {done?.value.solutions.map((value, i) => (
            <li key={value} className="buttons">
              <strong>{write(i)}</strong>
              <button type="button" disabled={isStale(solved)} onClick={() => applySolution(done.input.options, value)}>
                Apply
              </button>
            </li>
          ))}
        </ul>
        <p className={fault ? 'fault' : 'hint'} role="status">
          {fault ??
            (done?.value.notes.map(sentence).join(' ') ||
              (done ? 'A curve is replaced by one flat level.' : price === undefined ? 'Type a price.' : 'Solving…'))}
        </p>
      </div>
      {price !== undefined && !fault && (
        <PlotCard
          label="Solutions"
          title={`Price against ${input?.label.toLowerCase() ?? 'the unknown'}`}
          scenario={done?.input.scenario}
          details={done && [cellText(done.input.options, done.input.scenario)]}
          job={solved}
        >
          <Drawn input={input} build={solvedFigure} stale={isStale(solved)} />
        </PlotCard>
      )}
    </section>
  );
}
