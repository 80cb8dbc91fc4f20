import type { PlotlyHTMLElement } from 'plotly.js';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import type { Scenario } from '../../engine';
import { useDocument } from '../../state/document';
import { type PlotName, largePlotOf, plotsOf, setView, useView } from '../../state/view';
import { Guard } from '../parts/Guard';
import { Icon } from '../parts/Icon';
import { type Job, JobStatus } from '../parts/JobStatus';
import { Menu } from '../parts/Menu';
import { type Subject, copyPlot, savePlot } from './export';

interface Props extends Omit<Subject, 'scenario'> {
  /** The scenario that the plot shows; there is nothing to export before there is one. */
  scenario?: Scenario;
  /** A name that stays the same when the title changes. */
  label?: string;
  className?: string;
  /** For a plot of the Explore view, which can take the large place. */
  name?: PlotName;
  controls?: ReactNode;
  caption?: ReactNode;
  job?: Job;
  is3d?: boolean;
  children: ReactNode;
}

/** The large plot goes first, and the others keep their order. */
function usePlace(name: PlotName | undefined): number | undefined {
  const chosen = useView((view) => view.large);
  return useDocument(({ scenario }) => {
    const large = largePlotOf(scenario, { large: chosen });
    return name && [large, ...plotsOf(scenario).filter((each) => each !== large)].indexOf(name);
  });
}

export function PlotCard({
  title,
  label = title,
  scenario,
  details,
  className = '',
  name,
  controls,
  caption,
  job,
  is3d,
  children,
}: Props): ReactElement {
  const body = useRef<HTMLDivElement>(null);
  const place = usePlace(name);
  const [fillsWindow, setFillsWindow] = useState(false);
  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent): unknown => key === 'Escape' && setFillsWindow(false);
    if (fillsWindow) addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [fillsWindow]);
  const sizes = [
    ...(place ? [{ label: 'Take the large place', run: () => setView({ large: name }) }] : []),
    { label: 'Fill the window', run: () => setFillsWindow(true) },
  ];
  const act = (action: (plot: PlotlyHTMLElement, subject: Subject) => unknown): void => {
    const plots = [...(body.current?.querySelectorAll<PlotlyHTMLElement>('.js-plotly-plot') ?? [])];
    const plot = plots.find(({ offsetWidth }) => offsetWidth > 0);
    if (plot && scenario) action(plot, { title, scenario, details });
  };
  const items = [
    { label: 'Save as PNG', run: () => act((plot, subject) => savePlot(plot, subject, 'png')) },
    ...(is3d ? [] : [{ label: 'Save as SVG', run: () => act((plot, subject) => savePlot(plot, subject, 'svg')) }]),
    { label: 'Copy picture', run: () => act(copyPlot) },
  ];
  return (
    <figure className={`card ${className}${fillsWindow ? ' whole-window' : ''}`} aria-label={label} data-place={place}>
      <div className="card-head">
        <h3>{title}</h3>
        <div className="buttons">{controls}</div>
        {fillsWindow ? (
          <button
            type="button"
            className="quiet"
            aria-label="Back to the page"
            title="Back to the page (Esc)"
            autoFocus
            onClick={() => setFillsWindow(false)}
          >
            <Icon name="close" />
          </button>
        ) : (
          <Menu label={`Enlarge ${label}`} items={sizes}>
            <Icon name="enlarge" />
          </Menu>
        )}
        {scenario && (
          <Menu label={`Export ${label}`} items={items}>
            <Icon name="save" />
          </Menu>
        )}
      </div>
      {job && <JobStatus name={label} job={job} />}
      <div className="plot-body" ref={body}>
        <Guard name="This plot">{children}</Guard>
      </div>
      {caption !== undefined && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
