// One plot in a frame on someone else's page. The query names the plot and its sliders; the fragment is a usual link.

export interface Embed {
  /** The plot's label, as `plotIdOf` writes it. Released links hold these, so a plot that is renamed must keep its own. */
  plot: string;
  /** The paths of their fields. */
  sliders: string[];
  /** Unset to follow the reader's system. */
  theme?: 'light' | 'dark';
}

/** More would leave the plot no room. */
export const MOST_SLIDERS = 6;

export const plotIdOf = (label: string): string => label.toLowerCase().replace(/[^\p{L}\d]+/gu, '-');

function embedIn(query: string): Embed | undefined {
  const { embed: plot, sliders = '', theme } = Object.fromEntries(new URLSearchParams(query));
  if (!plot) return undefined;
  const paths = [...new Set(sliders.split(',').filter(Boolean))].slice(0, MOST_SLIDERS);
  return { plot, sliders: paths, theme: theme === 'light' || theme === 'dark' ? theme : undefined };
}

export const queryOf = ({ plot, sliders, theme }: Embed): string =>
  `?embed=${encodeURIComponent(plot)}${sliders.length > 0 ? `&sliders=${sliders.join(',')}` : ''}${theme ? `&theme=${theme}` : ''}`;

/** Unset on the full page. */
export const EMBED = embedIn(globalThis.location?.search ?? '');
