import { type ReactElement, useMemo } from 'react';
import type { Explanation, Scenario } from '../../../engine';
import { counted, spotOf } from '../../../engine/inputs';
import { levelsFigure, meshFigure, solutionFigure } from '../../figures/elements';
import { short } from '../../format';
import { ELEMENT_STEPS } from './element-texts';
import { Step } from './Step';
import { Figures, StepPlot } from './StepParts';

interface Props {
  elements: NonNullable<Explanation['elements']>;
  scenario: Scenario;
}

export function ElementSteps({ elements, scenario }: Props): ReactElement {
  const { pass, meshes, levels } = elements;
  const mesh = useMemo(() => ({ ...elements, spot: spotOf(scenario.model) }), [elements, scenario]);
  const most = Math.max(...meshes.map(({ edges }) => edges[0].length - 1));
  const onMesh = (
    <Figures>
      Here the pass has {counted(meshes.length, 'period')}, and its largest mesh {counted(most, 'element')}.
    </Figures>
  );
  const onLevels = <Figures>Here the levels give {levels.map(({ price }) => short(price, 9)).join(', ')}.</Figures>;
  return (
    <>
      <Step text={ELEMENT_STEPS.mesh} aside={onMesh}>
        <StepPlot title="Mesh" input={mesh} build={meshFigure} />
      </Step>
      <Step text={ELEMENT_STEPS[pass].solution}>
        <StepPlot
          title={pass === 'forward' ? 'Density of the paths' : 'Value'}
          input={elements}
          build={solutionFigure}
        />
      </Step>
      <Step text={ELEMENT_STEPS[pass].levels} aside={onLevels}>
        <StepPlot title="Levels" input={elements} build={levelsFigure} />
      </Step>
    </>
  );
}
