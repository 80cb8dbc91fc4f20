// What the plots and the reading of quotes need, beyond prices.
export { explain } from './explain';
export { hitProbability } from './hit-probability';
export { exerciseRegion } from './region';
export { spotsAround } from './spots';
export { transitionsOf } from './transitions';
export { wallsAndFlux } from './walls';
