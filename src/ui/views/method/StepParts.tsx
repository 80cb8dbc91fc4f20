// What a step shows of the explanation, each with its standing.
import type { ReactElement, ReactNode } from 'react';
import { useExplanation } from '../../../state/cell-results';
import { useReadable } from '../../../state/resource';
import { isStale } from '../../../state/status';
import { Drawn } from '../../plots/Drawn';
import type { Figure, Palette } from '../../plots/figure';
import { PlotCard } from '../../plots/PlotCard';
import { cellText } from '../explore/hooks';

/** A sentence with the explanation's own numbers in it. */
export function Figures({ children }: { children: ReactNode }): ReactElement | null {
  const explanation = useReadable(useExplanation);
  return explanation.done ? <p aria-busy={isStale(explanation)}>{children}</p> : null;
}

export function StepPlot<Input>({
  title,
  input,
  build,
}: {
  title: string;
  input: Input;
  build(input: Input, palette: Palette): Figure;
}): ReactElement {
  const explanation = useExplanation();
  const request = explanation.done?.input;
  return (
    <PlotCard
      title={title}
      scenario={request?.scenario}
      details={request && [cellText(request.cell, request.scenario)]}
      standing={explanation}
      isBrief
    >
      <Drawn {...{ input, build }} stale={isStale(explanation)} />
    </PlotCard>
  );
}
