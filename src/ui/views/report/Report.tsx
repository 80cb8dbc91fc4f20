// What is printed: the inputs, the curves, the ticket and the plots, drawn afresh at the size of the sheet.
import { type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { CurveSpec } from '../../../engine';
import { linkTo } from '../../../state/address';
import { useBoundary } from '../../../state/cell-results';
import { fieldAt, useDocument } from '../../../state/document';
import { useCheck, useSurface } from '../../../state/results';
import { snapshot } from '../../../state/stored';
import { useView } from '../../../state/view';
import { useHorizon } from '../../controls/hooks';
import TimeStrip from '../../controls/schedules/TimeStrip';
import { Sparkline } from '../../controls/Sparkline';
import { conventionsOf } from '../../conventions';
import { axisText, contractName, gridText, methodText, termsOf } from '../../describe';
import { compare } from '../../figures/comparison';
import { contourFigure, hasContours } from '../../figures/contour';
import { heatmapFigure } from '../../figures/grid';
import { sentence } from '../../format';
import { hasSchedule } from '../../marks';
import { type Figure, LIGHT } from '../../plots/figure';
import { Plotly } from '../../plots/plotly';
import { SOFTWARE } from '../../provenance';
import { sentenceOf } from '../../ticket';
import { boundaryFigure } from '../explore/BoundaryCard';
import { Changes } from '../explore/Changes';
import { isStale, useFrameOf, useTicketCell } from '../explore/hooks';
import { Numbers } from '../explore/Readout';
import { useGridValues } from '../explore/SurfaceCard';
import './report.css';

/** In pixels. Two of them side by side fit both A4 and US Letter. */
const SIZE = { width: 340, height: 245 };

function Still({ title, figure, caption }: { title: string; figure: Figure; caption?: string }): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  // The browser prints as soon as this returns, and Plotly has drawn its SVG by then.
  useLayoutEffect(() => {
    const element = frame.current!;
    void Plotly.newPlot(element, figure.data, { ...figure.layout, ...SIZE }, { staticPlot: true });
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

/** A result that is not of the present inputs is left out, and the report says so. */
function Results(): ReactElement {
  const [surface, check, boundary] = [useSurface(), useCheck(), useBoundary()];
  const { written, scenario, pinned } = useDocument();
  const { clock, error, difference } = useView();
  const [{ grid }, frame, cell] = [
    useGridValues(difference && pinned !== undefined),
    useFrameOf(scenario),
    useTicketCell(),
  ];
  if (isStale(surface) || !surface.done || !grid || !frame)
    return <p className="fault">These inputs have not been priced.</p>;
  const gaps =
    !isStale(check) && check.done && compare(surface.done.value, check.done.value, error === 'relative', frame);
  const { walls, region } = (!isStale(boundary) && boundary.done?.value) || {};
  return (
    <>
      <h2>{sentenceOf(written, cell)}</h2>
      <div className="numbers">
        <Numbers />
      </div>
      <Changes />
      <div className="stills">
        <Still
          title={grid.name}
          figure={hasContours(grid) ? contourFigure(grid, LIGHT, SIZE) : heatmapFigure(grid, LIGHT)}
          caption={surface.done.value.notes.map(sentence).join(' ')}
        />
        {gaps ? (
          <Still
            title={`${gaps.name}, against finite differences`}
            figure={heatmapFigure(gaps, LIGHT)}
            caption={`${gaps.verdict} Grid: ${gridText(scenario)}.`}
          />
        ) : (
          <p className="hint">The finite differences had not finished.</p>
        )}
        {(walls ?? region) && (
          <Still
            title={region ? 'Exercise boundary' : 'Wall and flux'}
            figure={boundaryFigure(
              { ...boundary.done?.value, scenario, heat: clock === 'heat', today: frame.today },
              LIGHT,
            )}
          />
        )}
      </div>
    </>
  );
}

function Sheet(): ReactElement {
  const { written, scenario, title } = useDocument();
  const [horizon, fault] = [useHorizon(), useSurface((surface) => surface.fault)];
  const { fields, upper, lower } = conventionsOf(scenario.model);
  const curves = [...fields, upper, lower].filter(
    ({ path, isCurve }) => isCurve && fieldAt(scenario, path) !== undefined,
  );
  const facts = [
    ...termsOf(written),
    { label: 'Grid', text: `${axisText(written.strikes)}; maturities ${axisText(written.maturities)}` },
    { label: 'Method', text: methodText(written) },
  ];
  const link = fault ? undefined : linkTo(snapshot());
  return (
    <article className="report">
      <h1>{title ? `${title} · ${contractName(written)}` : contractName(written)}</h1>
      <div className="inputs">
        <dl>
          {facts.map(({ label, text }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
        <div>
          {curves.map((field) => (
            <div key={field.path} className="curve-row">
              {field.label}
              <Sparkline spec={fieldAt(scenario, field.path) as CurveSpec} {...{ field, horizon }} />
            </div>
          ))}
          {hasSchedule(scenario) && <TimeStrip />}
        </div>
      </div>
      {useView(({ tab }) => tab === 'explore') && <Results />}
      <footer>
        {SOFTWARE}. <a href={link}>{link && link.length > 1500 ? 'Open this scenario' : link}</a>
      </footer>
    </article>
  );
}

export default function Report(): ReactElement | null {
  const [isPrinting, setIsPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('beforeprint', () => flushSync(() => setIsPrinting(true)), listening);
    addEventListener('afterprint', () => setIsPrinting(false), listening);
    return () => listening.abort();
  }, []);
  return isPrinting ? <Sheet /> : null;
}
