// A fitted table keeps its quotes, and enough of its market to tell whether that has moved since.
import { smileOf } from './dynamics';
import type { Dated, FitSpec, ModelSpec } from './types';

export function fitOf(model: Dated<ModelSpec>): FitSpec | undefined {
  const smile = smileOf(model);
  return smile?.kind === 'table' ? (smile.fit as FitSpec | undefined) : undefined;
}

/** FNV-1a, of JSON with its keys in order. */
function checksumOf(value: unknown): number {
  const text = JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === 'object' && !Array.isArray(part)
      ? Object.entries(part)
          .filter(([, each]) => each !== undefined)
          .sort()
      : part,
  );
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export function checksumsOf(model: Dated<ModelSpec>): FitSpec['checksums'] {
  const smile = smileOf(model);
  const dividends = ('dividends' in model && model.dividends) || [];
  return {
    curves: checksumOf([model.rate, 'yield' in model && model.yield, model.volatility, dividends]),
    table: checksumOf(smile?.kind === 'table' && smile.slices),
  };
}

/** What is not as it was when the table was fitted. */
export function changesSinceFit(model: Dated<ModelSpec>): ('spot' | 'curves' | 'table')[] {
  const fit = fitOf(model);
  if (!fit || !('spot' in model)) return [];
  const [now, then] = [
    { spot: model.spot, ...checksumsOf(model) },
    { spot: fit.spot, ...fit.checksums },
  ];
  return (['spot', 'curves', 'table'] as const).filter((part) => now[part] !== then[part]);
}
