// A plot as a picture that stands on its own: with its title above, and the parameters below.
import type { PlotData, PlotlyHTMLElement } from 'plotly.js';
import type { DatedScenario, Scenario } from '../../engine';
import { useDocument } from '../../state/document';
import { useInputs } from '../../state/inputs';
import { notify, warn } from '../../state/notices';
import { download } from '../download';
import { SOFTWARE, phrasesOf, positionPhrases, stateBehind, stateBehindPosition } from '../provenance';
import { asLabel, inItsDirection, shortened, wrapped } from './user-text';

export interface Subject {
  title: string;
  /** For a plot of the Position view it is a `positionScenario`, and it alone has a position. */
  scenario: Scenario | DatedScenario;
  /** What else the picture depends on: the cell, or the grid of the check. */
  details?: string[];
}

/** An image cannot reach the page's own font. */
const PORTABLE_FONT = 'Helvetica, Arial, sans-serif';
const [TITLE_LINE, CAPTION_LINE] = [20, 14.5];

const MOST_OF_A_TITLE = 200;

const stateOf = (plotted: Subject['scenario']): DatedScenario =>
  plotted.position ? stateBehindPosition(plotted) : stateBehind(plotted as Scenario);

function linesOf(text: string, width: number, size: number): string[] {
  const context = document.createElement('canvas').getContext('2d');
  if (context) context.font = `${size}px ${PORTABLE_FONT}`;
  return wrapped(text, (line) => (context?.measureText(line).width ?? 0) <= width);
}

async function picture(
  { data, layout }: PlotlyHTMLElement,
  { title, scenario, details = [] }: Subject,
  format: 'png' | 'svg',
): Promise<Blob> {
  const { width = 700, height = 450, margin: { l = 0, t = 0, b = 0, r = 0 } = {} } = layout;
  const own = shortened(useDocument.getState().title, MOST_OF_A_TITLE);
  const heading = linesOf(own ? `${own}: ${title}` : title, width - 24, 15).map((line) => inItsDirection(line, own));
  const state = stateOf(scenario);
  const [{ writtenPin }, { pinChoice }] = [useInputs.getState(), useDocument.getState()];
  const phrases = scenario.position ? positionPhrases : phrasesOf;
  const paragraphs = [[...phrases(state), ...details, SOFTWARE]];
  if (writtenPin)
    paragraphs.push(phrases(writtenPin, pinChoice).map((phrase, i) => (i ? phrase : `Pinned: ${phrase}`)));
  // Each phrase stays on one line if it can.
  const caption = paragraphs.flatMap((paragraph) =>
    linesOf(
      paragraph.map((phrase) => (phrase.length < 44 ? phrase.replaceAll(' ', '\u00a0') : phrase)).join('; '),
      width - 24,
      11,
    ),
  );
  // A long legend wraps upwards, into the heading's room.
  const legendRows = Number(
    data.filter((trace) => (trace as PlotData).showlegend !== false).length > width / 130 && layout.showlegend === true,
  );
  const [above, below] = [(heading.length + legendRows) * TITLE_LINE + 16, caption.length * CAPTION_LINE + 14];
  const text = {
    showarrow: false,
    xref: 'paper',
    yref: 'paper',
    x: 0,
    xanchor: 'left',
    align: 'left',
    xshift: 10 - l,
    yanchor: 'top',
  } as const;
  const framed = {
    ...structuredClone(layout),
    font: { ...layout.font, family: PORTABLE_FONT },
    margin: { l, r, t: t + above, b: b + below },
    annotations: [
      ...(layout.annotations ?? []),
      // A line each, or a browser would reorder right-to-left words across the lines.
      ...heading.map((line, i) => ({
        ...text,
        y: 1,
        yshift: t + above - 8 - i * TITLE_LINE,
        text: asLabel(line),
        font: { size: 15 },
      })),
      ...caption.map((line, i) => ({
        ...text,
        y: 0,
        yshift: -b - 2 - i * CAPTION_LINE,
        text: asLabel(line),
        font: { size: 11 },
      })),
    ],
  };
  const scale = format === 'png' ? 2 * Math.max(1, devicePixelRatio) : 1;
  const { Plotly } = await import('./plotly');
  const url = await Plotly.toImage(
    { data: structuredClone(data), layout: framed },
    { format, width, height: height + above + below, scale },
  );
  const content = url.slice(url.indexOf(',') + 1);
  const { pngWith, svgWith } = await import('../../state/picture-metadata');
  return format === 'svg'
    ? svgWith(decodeURIComponent(content), state, SOFTWARE)
    : pngWith(
        Uint8Array.from(atob(content), (char) => char.charCodeAt(0)),
        state,
        SOFTWARE,
      );
}

export async function savePlot(plot: PlotlyHTMLElement, subject: Subject, format: 'png' | 'svg'): Promise<void> {
  try {
    download(await picture(plot, subject, format), subject.title, format, stateOf(subject.scenario));
  } catch (error) {
    warn(`The picture could not be made (${(error as Error).message}).`);
  }
}

export async function copyPlot(plot: PlotlyHTMLElement, subject: Subject): Promise<void> {
  try {
    // Safari allows the clipboard only during the click, so it is handed the promise.
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture(plot, subject, 'png') })]);
    notify('Picture copied.');
  } catch {
    warn('The browser refused the clipboard.', {
      action: { label: 'Save as PNG', run: () => void savePlot(plot, subject, 'png') },
    });
  }
}
