// The report's plots, drawn afresh at the size of the sheet. One that is not current is left out, with the reason.
import { type ReactElement, useLayoutEffect, useRef } from 'react';
import { smileOf } from '../../../engine/inputs';
import { useBoundary, useSmile } from '../../../state/cell-results';
import { useInputs } from '../../../state/inputs';
import { useCheck, useSurface } from '../../../state/results';
import { type Standing, isStale, together } from '../../../state/status';
import { clockOf, useView } from '../../../state/view';
import { referenceName, settingsText } from '../../describe';
import { noteText } from '../../faults';
import { compare } from '../../figures/comparison';
import { contourFigure, hasContours } from '../../figures/contour';
import { heatmapFigure } from '../../figures/grid';
import { smileFigure } from '../../figures/smile';
import { short } from '../../format';
import { type Figure, LIGHT } from '../../plots/figure';
import { Plotly } from '../../plots/plotly';
import { ruled } from '../../plots/rulers';
import { printedStatus } from '../../status';
import { boundaryFigure } from '../explore/BoundaryCard';
import { cellText, useFrameOf, useStandingWithPin } from '../explore/hooks';
import { SMILE_CAPTION, smileInput, useSelectedStrike } from '../explore/SmileCard';
import { useGridValues } from '../explore/SurfaceCard';

/** In pixels. Two of them side by side fit both A4 and US Letter. */
const SIZE = { width: 340, height: 245 };

function Still({ title, figure, caption }: { title: string; figure: Figure; caption?: string }): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  // The browser prints as soon as this returns, and Plotly has drawn its SVG by then.
  useLayoutEffect(() => {
    const element = frame.current!;
    const { data, layout } = ruled(figure, SIZE);
    void Plotly.newPlot(element, data, { ...layout, ...SIZE }, { staticPlot: true });
    return () => Plotly.purge(element);
  }, [figure]);
  return (
    <figure>
      <h3>{title}</h3>
      <div ref={frame} />
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

function LeftOut({ name, standing }: { name: string; standing: Standing }): ReactElement {
  return (
    <p className="hint">
      {name} is left out: {printedStatus(standing)}.
    </p>
  );
}

function Surface(): ReactElement {
  const [surface, withPin, { grid, note }] = [useSurface(), useStandingWithPin(), useGridValues()];
  if (isStale(surface) || !grid) return <LeftOut name="The surface" standing={withPin} />;
  return (
    <Still
      title={grid.name}
      figure={hasContours(grid) ? contourFigure(grid, LIGHT, SIZE) : heatmapFigure(grid, LIGHT)}
      caption={[...(note ? [note] : []), ...(surface.done?.value.notes.map(noteText) ?? [])].join(' ')}
    />
  );
}

function Gaps(): ReactElement {
  const [surface, check, scenario] = [useSurface(), useCheck(), useInputs((inputs) => inputs.scenario)];
  const [frame, isRelative] = [useFrameOf(scenario), useView(({ error }) => error === 'relative')];
  const both = together(surface, check);
  if (isStale(both) || !surface.done || !check.done || !frame)
    return <LeftOut name="The gap to finite differences" standing={both} />;
  const gaps = compare(surface.done.value, check.done.value, isRelative, frame);
  return (
    <Still
      title={`${gaps.name}, against ${check.done.value.method === 'monte-carlo' ? 'Monte Carlo' : 'finite differences'}`}
      figure={heatmapFigure(gaps, LIGHT)}
      caption={`${gaps.verdict} ${referenceName(check.done.value.method)}: ${settingsText(check.done.input)}.`}
    />
  );
}

function Boundary(): ReactElement | null {
  const [boundary, { scenario, ticket }] = [useBoundary(), useInputs()];
  const [frame, heat] = [useFrameOf(scenario), useView((view) => clockOf(scenario, view) === 'heat')];
  if (isStale(boundary) || !boundary.done) return <LeftOut name="The boundary" standing={boundary} />;
  const { walls, region } = boundary.done.value;
  if (!walls && !region) return null;
  return (
    <Still
      title={region ? 'Exercise boundary' : 'Wall and flux'}
      figure={boundaryFigure({ ...boundary.done.value, scenario, heat, today: frame?.today }, LIGHT)}
      caption={`${cellText(ticket, scenario)}.`}
    />
  );
}

function Smile(): ReactElement | null {
  const [smile, strike] = [useSmile(), useSelectedStrike()];
  if (!useInputs(({ scenario }) => smileOf(scenario.model))) return null;
  if (isStale(smile) || !smile.done) return <LeftOut name="The smile" standing={smile} />;
  const { value } = smile.done;
  return (
    <Still
      title={`Smile at T = ${short(value.maturity)}`}
      figure={smileFigure(smileInput(smile.done, strike), LIGHT)}
      caption={SMILE_CAPTION}
    />
  );
}

export function Stills(): ReactElement {
  return (
    <>
      <Surface />
      <Gaps />
      <Boundary />
      <Smile />
    </>
  );
}
