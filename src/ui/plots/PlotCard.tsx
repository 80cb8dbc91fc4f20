import type { PlotlyHTMLElement } from 'plotly.js';
import { type ReactElement, type ReactNode, lazy, useContext, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { EMBED, plotIdOf } from '../../state/embed';
import { useInputs } from '../../state/inputs';
import type { Standing } from '../../state/status';
import { type PlotName, largePlotOf, plotsOf, setView, useView } from '../../state/view';
import { Explained } from '../parts/Explained';
import { Floating } from '../parts/Floating';
import { Guard } from '../parts/Guard';
import { Icon } from '../parts/Icon';
import { Menu } from '../parts/Menu';
import { Status } from '../parts/Status';
import { useWholeWindow } from '../parts/whole-window';
import { pictureStatus } from '../status';
import { type Subject, copyPlot, savePlot } from './export';
import { Stage } from './stage';

const EmbedDialog = lazy(() => import('../embed/EmbedDialog'));

interface Props extends Omit<Subject, 'scenario'> {
  /** The scenario that the plot shows; there is nothing to export before there is one. */
  scenario?: Subject['scenario'];
  /** A name that stays the same when the title changes. */
  label?: string;
  className?: string;
  /** For a plot of the Explore view, which can take the large place. */
  name?: PlotName;
  controls?: ReactNode;
  caption?: ReactNode;
  /** How the plot stands to the inputs. While it is not current, that takes the caption's place. */
  standing: Standing;
  /** For one of several plots of the same job. */
  isBrief?: boolean;
  is3d?: boolean;
  /** For a plot of the user's own table, which no link holds, so that it cannot be embedded. */
  isOfTable?: boolean;
  /** Between the plot and its caption. */
  below?: ReactNode;
  children: ReactNode;
}

/** The large plot goes first, and the others keep their order. */
function usePlace(name: PlotName | undefined): number | undefined {
  const chosen = useView((view) => view.large);
  return useInputs(({ scenario }) => {
    const large = largePlotOf(scenario, { large: chosen });
    return name && [large, ...plotsOf(scenario).filter((each) => each !== large)].indexOf(name);
  });
}

export function PlotCard({
  title,
  label = title,
  scenario,
  details = [],
  className = '',
  name,
  controls,
  caption,
  standing,
  isBrief,
  is3d,
  isOfTable,
  below,
  children,
}: Props): ReactElement | null {
  const body = useRef<HTMLDivElement>(null);
  const place = usePlace(name);
  const card = useRef<HTMLElement>(null);
  const [fillsWindow, setFillsWindow] = useWholeWindow(card);
  const [isEmbedding, setIsEmbedding] = useState(false);
  const stage = useContext(Stage);
  if (EMBED && EMBED.plot !== plotIdOf(label)) return null;
  const sizes = [
    ...(place ? [{ label: 'Take the large place', run: () => setView({ large: name }) }] : []),
    { label: 'Fill the window', run: () => setFillsWindow(true) },
  ];
  const act = (action: (plot: PlotlyHTMLElement, subject: Subject) => unknown): void => {
    const plots = [...(body.current?.querySelectorAll<PlotlyHTMLElement>('.js-plotly-plot') ?? [])];
    const plot = plots.find(({ offsetWidth }) => offsetWidth > 0);
    if (plot && scenario) action(plot, { title, scenario, details: [...details, ...pictureStatus(standing)] });
  };
  const items = [
    { label: 'Save as PNG', run: () => act((plot, subject) => savePlot(plot, subject, 'png')) },
    ...(is3d ? [] : [{ label: 'Save as SVG', run: () => act((plot, subject) => savePlot(plot, subject, 'svg')) }]),
    { label: 'Copy picture', run: () => act(copyPlot) },
    ...(isOfTable ? [] : [{ label: 'Embed…', run: () => setIsEmbedding(true) }]),
  ];
  const figure = (
    <figure
      ref={card}
      className={`card ${className}${fillsWindow ? ' whole-window' : ''}`}
      aria-label={label}
      data-place={EMBED ? undefined : place}
    >
      <div className="card-head">
        <h3>
          <Explained text={title} />
        </h3>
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
          !EMBED && (
            <Menu label={`Enlarge ${label}`} items={sizes}>
              <Icon name="enlarge" />
            </Menu>
          )
        )}
        {scenario && !EMBED && (
          <Menu label={`Export ${label}`} items={items}>
            <Icon name="save" />
          </Menu>
        )}
      </div>
      <div className="plot-body" ref={body}>
        <Guard name="This plot">{children}</Guard>
      </div>
      {below}
      <figcaption>
        <Status name={label} of={standing} isBrief={isBrief}>
          {typeof caption === 'string' ? <Explained text={caption} /> : caption}
        </Status>
      </figcaption>
      {isEmbedding && (
        <Floating name="The dialog">
          <EmbedDialog {...{ label, title }} onClose={() => setIsEmbedding(false)} />
        </Floating>
      )}
    </figure>
  );
  return stage ? createPortal(figure, stage) : figure;
}
