import { type ReactElement, useMemo, useState } from 'react';
import type { Spreading } from '../../../engine/inspect';
import { PlaceSlider } from '../../controls/PlaceSlider';
import { spreadingFigure } from '../../figures/spreading';
import { short } from '../../format';
import { Step } from './Step';
import { StepPlot } from './StepParts';
import { STEPS } from './texts';

/** It opens a quarter of the way along the slider, where the payoff can still be made out in the curve. */
const AT_FIRST = 0.25;

export function SpreadingStep({ spreading }: { spreading: Spreading }): ReactElement {
  const last = spreading.curves.length - 1;
  const [place, setPlace] = useState(Math.round(AT_FIRST * last));
  const input = useMemo(() => ({ spreading, place }), [spreading, place]);
  const { tau, time } = spreading.curves[place];
  const text = `${short(tau, 3)}, ${place === last ? 'today' : place === 0 ? 'at expiry' : `at t = ${short(time, 4)}`}`;
  const caption = (
    <>
      Heat time <var>τ</var>
    </>
  );
  const slider = (
    <PlaceSlider label="Heat time" className="heat-slider" {...{ caption, place, last, text }} onChange={setPlace} />
  );
  return (
    <Step text={STEPS.spreading} aside={slider}>
      <StepPlot title="The solution" input={input} build={spreadingFigure} />
    </Step>
  );
}
