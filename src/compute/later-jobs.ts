// What a pricing worker fetches only when it is first asked for it, to keep the first load small.
export { explain, priceAcrossSpots, spreadingOf } from '../engine/inspect';
