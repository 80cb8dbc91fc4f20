// What the plots and the reading of quotes need, beyond prices.
export { type Expiry, type FittedSlice, type Target, fitTable } from '../fit';
export { type SpotGreek, priceAcrossSpots } from './across-spots';
export { explain } from './explain';
export { type EntryFault, faultsOf } from './faults';
export { forwardAndDiscount } from './forward';
export { type Quoting, impliedVolatilities } from './implied';
export { hitProbability } from './hit-probability';
export {
  type BarrierMarks,
  type LegMarks,
  type Line,
  type MapQuantity,
  type Path,
  type Picture,
  type PictureOptions,
  type PositionTables,
  type VegaMap,
  pictureOf,
  positionOn,
  vegaMapOf,
} from './position';
export { priceCells } from '../pricing/cells';
export { solveCounting } from '../pricing/solve-for';
export { type PriceAgainst, priceAgainst } from './price-against';
export { exerciseRegion } from './region';
export { type SimulationPart, priceFromParts, simulatePart } from './simulation';
export { type FlatPrice, type SmileCurve, europeanOf, localVolatilities, priceWithoutSmile, smileAt } from './smile';
export { spotsAround } from './spots';
export { type Spreading, spreadingOf } from './spreading';
export { transitionsOf } from './transitions';
export { wallsAndFlux } from './walls';
