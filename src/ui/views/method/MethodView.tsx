import { type ReactElement, useMemo } from 'react';
import type { Explanation } from '../../../engine';
import { type Contract, contractOf, hasBarrier } from '../../../engine/inputs';
import { maxAbs } from '../../../engine/numerics';
import { type CellRequest, type Explained, useExplanation } from '../../../state/cell-results';
import { useSurface } from '../../../state/results';
import { isRunning, together } from '../../../state/status';
import { RegularisationSlider } from '../../controls/MethodSection';
import TimeStrip from '../../controls/schedules/TimeStrip';
import { noteText } from '../../faults';
import * as figures from '../../figures/steps';
import { duration, errorText, short } from '../../format';
import { hasSchedule, marksOf } from '../../marks';
import { Status } from '../../parts/Status';
import { CellPicker } from '../CellPicker';
import { boundaryFigure } from '../explore/BoundaryCard';
import { ElementSteps } from './ElementSteps';
import './method.css';
import { LOGARITHM, LOGARITHMIC_DOMAIN, LOGARITHMIC_TRANSFORM, PLAIN_REGION, SOLVER_STEPS } from './solver-texts';
import { SpreadingStep } from './SpreadingStep';
import { Step } from './Step';
import { Figures, StepPlot } from './StepParts';
import { STEPS, modelStep } from './texts';

function BarrierSteps({ barrier }: { barrier: NonNullable<Explanation['barrier']> }): ReactElement {
  const slider = (
    <div className="long-captions">
      <RegularisationSlider label="Regularisation of this system" />
    </div>
  );
  return (
    <>
      <Step text={STEPS.system} aside={slider}>
        <StepPlot title="Singular values" input={barrier} build={figures.singularValuesFigure} />
        <StepPlot title="L-curve" input={barrier} build={figures.lCurveFigure} />
      </Step>
      <Step text={STEPS.flux}>
        <StepPlot title="Flux by two methods" input={barrier} build={figures.fluxFigure} />
      </Step>
      <Step text={STEPS.price}>
        <StepPlot title="Shares of the price" input={barrier} build={figures.sharesFigure} />
      </Step>
    </>
  );
}

function AmericanSteps({ american }: { american: NonNullable<Explanation['american']> }): ReactElement {
  const { shares } = american;
  const aside = shares && (
    <Figures>
      On the last iterate, the θ₃ formula gives {short(shares.payoff)} from the payoff and {short(shares.boundary)} from
      the boundary.
    </Figures>
  );
  return (
    <Step text={STEPS.iterates} aside={aside}>
      <StepPlot title="Iterates of the boundary" input={american} build={figures.iteratesFigure} />
    </Step>
  );
}

function solverOf(method: string, contract: Contract): keyof typeof SOLVER_STEPS {
  if (method.startsWith('fd')) return 'fd';
  if (method === 'induction' || method === 'fem' || method === 'monte-carlo') return method;
  return contract.exercisesEarly ? 'premium' : hasBarrier(contract) ? 'first passage' : 'closed form';
}

/** What priced the surface, unless that was the paper's own method. Of an earlier or unfinished run it says nothing. */
function SolverStep(): ReactElement | null {
  const surface = useSurface();
  const { done } = surface;
  if (!done || done.value.method === 'fredholm' || done.value.method === 'no-flux') return null;
  const [{ scenario }, { method, milliseconds, error, notes }] = [done.input, done.value];
  return (
    <Step text={SOLVER_STEPS[solverOf(method, contractOf(scenario.option))]}>
      <div className="prose">
        <p className="departure">
          <Status name="Surface" of={surface} isBrief>
            {isRunning(surface) ? (
              'The surface is being priced.'
            ) : (
              <>
                <b>This is what ran.</b> {method} priced {error.flat().length} cells in {duration(milliseconds)}, each
                to within {errorText(maxAbs(error.flat()))}. {notes.map(noteText).join(' ')}
              </>
            )}
          </Status>
        </p>
        {hasSchedule(scenario) && <TimeStrip />}
      </div>
    </Step>
  );
}

function LogarithmStep({
  input: { scenario, cell },
  value: { times, logarithm },
}: {
  input: CellRequest;
  value: Explanation;
}): ReactElement | null {
  const input = useMemo(
    () => logarithm && { scenario, strike: cell.strike, times, ...logarithm },
    [scenario, cell, times, logarithm],
  );
  if (!input) return null;
  const { mean, deviation } = input;
  const aside = (
    <Figures>
      Here z starts at {short(mean[0])}. At expiry its mean is {short(mean.at(-1)!)} and its standard deviation{' '}
      {short(deviation.at(-1)!)}
      {marksOf(scenario, cell.maturity).dividends.length > 0 && ', leaving the dividends aside'}.
    </Figures>
  );
  return (
    <Step text={LOGARITHM} aside={aside}>
      <StepPlot title="Logarithm of the price" input={input} build={figures.logarithmFigure} />
    </Step>
  );
}

function Steps({ input: { scenario, cell }, value }: { input: CellRequest; value: Explained }): ReactElement {
  const { walls, region, kernel, barrier, american, elements, spreading } = value;
  const isTransformed = value.w.length > 0;
  const curves = useMemo(() => ({ scenario, maturity: cell.maturity }), [scenario, cell]);
  const domain = useMemo(() => walls && { scenario, walls }, [scenario, walls]);
  const boundary = useMemo(() => region && { scenario, region, heat: true }, [scenario, region]);
  if (value.times.length === 0)
    return <p className="placeholder">At maturity zero there is nothing to solve. Select a later maturity.</p>;
  return (
    <>
      <Step text={modelStep(scenario.model)}>
        <StepPlot title="Curves" input={curves} build={figures.curvesFigure} />
      </Step>
      <LogarithmStep input={{ scenario, cell }} value={value} />
      {isTransformed && (
        <Step
          text={value.logarithm ? LOGARITHMIC_TRANSFORM : STEPS.transform}
          aside={
            !value.heat && (
              <p>Here g and τ range too widely to plot. The solvers use only their ratios between nearby dates.</p>
            )
          }
        >
          <StepPlot title="Transform and clock" input={value} build={figures.transformFigure} />
        </Step>
      )}
      {isTransformed && domain && (
        <Step text={value.logarithm ? LOGARITHMIC_DOMAIN : STEPS.domain}>
          <StepPlot title="Domain" input={domain} build={figures.domainFigure} />
        </Step>
      )}
      {isTransformed && boundary && (
        <Step text={value.logarithm || region?.regime === 'dates' ? PLAIN_REGION : STEPS.region}>
          <StepPlot title="Domain" input={boundary} build={boundaryFigure} />
        </Step>
      )}
      {spreading && <SpreadingStep spreading={spreading} />}
      {kernel && (
        <Step text={STEPS.kernel}>
          <StepPlot title="Kernel" input={kernel} build={figures.kernelFigure} />
        </Step>
      )}
      {barrier && <BarrierSteps barrier={barrier} />}
      {american && <AmericanSteps american={american} />}
      {elements && <ElementSteps {...{ elements, scenario }} />}
      <SolverStep />
    </>
  );
}

export default function MethodView(): ReactElement {
  const explanation = useExplanation();
  const { done } = explanation;
  const standing = together(explanation, useSurface());
  return (
    <div className="column steps">
      <div className="card lead">
        <p>
          After Peter Carr and Andrey Itkin,{' '}
          <cite>
            Semi-closed form solutions for barrier and American options written on a time-dependent Ornstein Uhlenbeck
            process
          </cite>
          : the method, step by step, on your numbers.
        </p>
        <CellPicker />
        <Status name="Method" of={standing} />
      </div>
      {done && <Steps {...done} />}
    </div>
  );
}
