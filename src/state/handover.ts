// Text that waits out a reload in the tab's own storage. Any other way of coming to the page finds none.

/** Gives what the page left before it was reloaded, and leaves what `keep` gives when it next goes. */
export function handedOver(name: string, keep: () => string | undefined): string | undefined {
  const key = `thetascope-${name} ${location.pathname}`;
  addEventListener('pagehide', () => {
    try {
      const text = keep();
      if (text) sessionStorage.setItem(key, text);
    } catch {
      // Storage is refused or full, so a reload has only the address.
    }
  });
  try {
    const text = sessionStorage.getItem(key) ?? undefined;
    sessionStorage.removeItem(key);
    const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    return visit?.type === 'reload' ? text : undefined;
  } catch {
    return undefined;
  }
}
