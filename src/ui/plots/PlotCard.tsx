import type { PlotlyHTMLElement } from 'plotly.js';
import { type ReactElement, type ReactNode, useRef } from 'react';
import type { Scenario } from '../../engine';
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
  controls?: ReactNode;
  caption?: ReactNode;
  job?: Job;
  is3d?: boolean;
  children: ReactNode;
}

export function PlotCard({
  title,
  label = title,
  scenario,
  details,
  className,
  controls,
  caption,
  job,
  is3d,
  children,
}: Props): ReactElement {
  const body = useRef<HTMLDivElement>(null);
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
    <figure className={`card ${className ?? ''}`} aria-label={label}>
      <div className="card-head">
        <h3>{title}</h3>
        <div className="buttons">{controls}</div>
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
