// What the workers compute for the plots, beyond prices.
export { explain } from './explain';
export { hitProbability } from './hit-probability';
export { exerciseRegion } from './region';
export { spotsAround } from './spots';
export { wallsAndFlux } from './walls';
