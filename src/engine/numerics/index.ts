// The few numerical helpers that other layers share with the engine.
export { blackDeviation, blackTimeValue, blackVega } from './black';
export { remembered } from './memo';
export { exactDensity, normalTail } from './normal';
export { bisect } from './roots';
export { roundStep } from './round';
export { clamp, countBelow, interpolate, linspace, maxAbs, median, sortedUnique } from './vector';
