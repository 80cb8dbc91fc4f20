import { type ReactElement, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { QuantitySurface } from '../../../compute/jobs';
import type { Scenario } from '../../../engine';
import { useInputs } from '../../../state/inputs';
import { referenceOf, sameProblem, useCheck, useSurface } from '../../../state/results';
import { pickCell } from '../../../state/selection';
import { type Standing, isRunning, isStale, together } from '../../../state/status';
import { REFERENCES, setView, useView } from '../../../state/view';
import { settingsText } from '../../describe';
import { compare } from '../../figures/comparison';
import { heatmapFigure } from '../../figures/grid';
import { METHODS } from '../../glossary';
import { Select, asOptions } from '../../parts/Choice';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';
import { useFrameOf } from './hooks';

interface Pair {
  own: QuantitySurface;
  check: QuantitySurface;
  scenario: Scenario;
  checked: Scenario;
}

/** The last whole surface and check that were of one and the same scenario. */
function usePair(): Pair | undefined {
  const own = useSurface((surface) => (isStale(surface) ? undefined : surface.done));
  const check = useCheck(({ done }) => done);
  const [pair, setPair] = useState<Pair>();
  if (
    own &&
    check &&
    (pair?.own !== own.value || pair.check !== check.value) &&
    sameProblem(own.input.scenario, check.input)
  ) {
    setPair({ own: own.value, check: check.value, scenario: own.input.scenario, checked: check.input });
  }
  return pair;
}

function Controls(): ReactElement {
  const chosen = useView((view) => view.reference);
  const reference = useInputs(({ scenario }) => referenceOf(scenario, chosen));
  const references = useInputs(
    useShallow(({ scenario }) => REFERENCES.filter((each) => referenceOf(scenario, each) === each)),
  );
  return (
    <>
      <Select
        bare
        label="Kind of error"
        value={useView((view) => view.error)}
        options={{ relative: 'Relative', absolute: 'Absolute' }}
        onChange={(error) => setView({ error })}
      />
      <Select
        bare
        label="Compare with"
        value={reference}
        options={asOptions(references)}
        about={METHODS}
        onChange={(next) => setView({ reference: next })}
      />
    </>
  );
}

export function ErrorCard(): ReactElement {
  const both = together(useSurface(), useCheck());
  const pair = usePair();
  // Half of a comparison is none, so the last one stays until both halves are in.
  const standing: Standing = isStale(both) ? { ...both, holds: pair ? 'earlier' : 'nothing' } : both;
  const relative = useView(({ error }) => error === 'relative');
  const frame = useFrameOf(pair?.scenario);
  const comparison = useMemo(
    () => pair && frame && compare(pair.own, pair.check, relative, frame),
    [pair, relative, frame],
  );
  const against =
    pair && `${relative ? 'relative' : 'absolute'} to ${pair.check.method} on ${settingsText(pair.checked)}`;
  return (
    <PlotCard
      name="error"
      label="Error"
      title="Error in price"
      scenario={pair?.scenario}
      details={against && comparison ? [against, `largest gap ${comparison.largest}`] : []}
      controls={<Controls />}
      standing={standing}
      caption={comparison?.verdict ?? (isRunning(standing) ? 'Running the check…' : '')}
    >
      <Drawn input={comparison} build={heatmapFigure} stale={isStale(standing)} onPick={pickCell} />
    </PlotCard>
  );
}
