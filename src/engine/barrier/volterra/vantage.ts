import { KRONROD } from '../../numerics/quadrature';
import { dot, mapObjects, zeros } from '../../numerics/vector';
import { BASIS, NODES, type Panel, type Running } from './panel';

/** A running quantity seen from a point: its value there, and its mean rate between there and each node. */
export interface Seen {
  value: number;
  meanRate: number[];
}

/**
 * A point of a panel from which earlier times are seen. Mean rates interpolate exactly, so a distance times a mean
 * rate keeps its digits however short the distance, where a difference of two values would not.
 */
export interface Vantage {
  growth: number;
  clock: Seen;
  shift: Seen[];
}

function see({ rate, value: values }: Running, x: number, value: number, rateThere: number): Seen {
  const meanRate = zeros(NODES);
  for (let j = 0; j < NODES; j++) {
    const distance = x - KRONROD.nodes[j];
    meanRate[j] = Math.abs(distance) > 1e-5 ? (value - values[j]) / distance : (rateThere + rate[j]) / 2;
  }
  return { value, meanRate };
}

export function vantageAtNode(panel: Panel, i: number): Vantage {
  const at = (running: Running): Seen => see(running, KRONROD.nodes[i], running.value[i], running.rate[i]);
  return { growth: panel.growth[i], clock: at(panel.clock), shift: mapObjects(panel.shift, at) };
}

export function vantageAt(panel: Panel, x: number): Vantage {
  const basis = BASIS.basis(x);
  // An integral has one degree too many for the nodes; divided by x it has not.
  const valueOf = ({ value }: Running): number => {
    let sum = 0;
    for (let j = 0; j < NODES; j++) sum += (basis[j] * value[j]) / KRONROD.nodes[j];
    return x * sum;
  };
  const at = (running: Running): Seen => see(running, x, valueOf(running), dot(basis, running.rate));
  return { growth: Math.exp(valueOf(panel.logGrowth)), clock: at(panel.clock), shift: mapObjects(panel.shift, at) };
}
