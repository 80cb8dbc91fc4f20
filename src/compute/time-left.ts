/** Milliseconds before a job counts as long, and shows its progress. */
export const LONG = 1000;

function roughly(seconds: number): string {
  if (seconds < 90) return `${seconds < 20 ? Math.ceil(seconds) : 5 * Math.round(seconds / 5)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Number((seconds / 3600).toPrecision(2))} h`;
}

/** The share that is done, and the time left at the pace so far. */
export function progressText(share: number, milliseconds: number): string {
  const left = share > 0 && share < 1 ? `, about ${roughly((milliseconds * (1 - share)) / share / 1000)} left` : '';
  return `${Math.floor(100 * share)}%${left}`;
}
