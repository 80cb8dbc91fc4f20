// Where a barrier recedes from the paths at speed v, the price climbs to its free value within σ²/2v of it; and after a
// short spell of watching, within σ√t. Every grid that is too coarse for this layer gives the same wrong answer, so
// comparing grids would not show the error.
import type { Model } from '../../models/model';
import { type Extent, varianceAt } from './frame';

/** In shares of the grid's length. */
export interface Layer {
  centre: number;
  width: number;
}

/** The thinnest layer at the low and the high end. Its width is infinite where there is none. */
export function layersOf(model: Model, frame: readonly Extent[], times: readonly number[]): Layer[] {
  const [first, last] = [times[0], times[times.length - 1]];
  const { low, high, lowEnd, highEnd } = frame[0];
  const diffused = Math.sqrt(varianceAt(model, (first + last) / 2) * (last - first)) / (high - low);
  const thinnest = [lowEnd, highEnd].map((end) => (end === 'barrier' && first > 0 ? diffused : Infinity));
  for (let n = 1; n < times.length; n++) {
    const [early, late] = [frame[n - 1], frame[n]];
    const [step, middle] = [times[n] - times[n - 1], (times[n] + times[n - 1]) / 2];
    const growth = Math.exp(model.pde.driftSlope(middle) * step);
    const spread = (varianceAt(model, middle) * step) / (2 * (early.high - early.low));
    const retreats = [
      early.lowEnd === 'barrier' ? growth * early.low - late.low : 0,
      early.highEnd === 'barrier' ? late.high - growth * early.high : 0,
    ];
    retreats.forEach((retreat, end) => {
      if (retreat > 0) thinnest[end] = Math.min(thinnest[end], spread / retreat);
    });
  }
  return thinnest.map((width, centre) => ({ centre, width }));
}
