// The few numerical helpers that other layers share with the engine.
export { exactDensity, normalTail } from './normal';
export { bisect } from './roots';
export { clamp, countBelow, linspace, maxAbs, sortedUnique } from './vector';
