import type { ReactElement } from 'react';

/** Terms that are not in use, in one quiet line. A false entry is not on offer. */
export function Offers({ of }: { of: Record<string, (() => void) | false> }): ReactElement | null {
  const offers = Object.entries(of).flatMap(([label, take]) => (take ? { label, take } : []));
  if (offers.length === 0) return null;
  return (
    <div className="offers">
      {offers.map(({ label, take }) => (
        <button key={label} type="button" onClick={take}>
          {label}
        </button>
      ))}
    </div>
  );
}
