// A picture's numbers in the page's units, and its points in words.
import type { DatedScenario } from '../../../engine';
import type { MapQuantity, Picture, PositionTables } from '../../../engine/inspect';
import { interpolate } from '../../../engine/numerics';
import { nearestIndex } from '../../../compute/cells';
import { conventionsOf } from '../../conventions';
import { short } from '../../format';
import { type Variable, pointText } from '../../plots/tooltips';
import { shownAs } from '../../quantities';

/** What both of the view's large plots are drawn from. */
export interface PositionInput {
  scenario: DatedScenario;
  picture: Picture;
  quantity: MapQuantity;
  pinned?: PositionTables;
  /** Set if times are to be shown as dates. */
  today?: string;
  /** A drag's figures are only looked at, so they need no tooltips. */
  isPreview?: boolean;
}

export const QUANTITY_NAMES: Record<MapQuantity, string> = {
  profit: 'Profit',
  value: 'Value',
  delta: 'Delta',
  gamma: 'Gamma',
  theta: 'Theta',
};

/** The two that a payoff at expiry can be drawn for. */
export const isAmount = (quantity?: MapQuantity): quantity is 'profit' | 'value' =>
  quantity === 'profit' || quantity === 'value';

export function quantityShown(quantity: MapQuantity, { model }: DatedScenario): { title: string; scale: number } {
  return isAmount(quantity) ? { title: QUANTITY_NAMES[quantity], scale: 1 } : shownAs(quantity, model);
}

export const spotVariable = ({ model }: DatedScenario): Variable => ({
  title: conventionsOf(model).priceLabel,
  symbol: '<i>S</i>',
  digits: 7,
});

/** The places of the spots that are in sight. */
export const inSight = ({ spots, range: [low, high] }: Picture): number[] =>
  spots.flatMap((spot, i) => (spot >= low && spot <= high ? [i] : []));

/** A spot beside a strike or a barrier would read as that very level. */
export function spotText({ levels, range }: Picture, spot: number, variable: Variable): string {
  const level = levels.find((each) => each !== spot && Math.abs(each - spot) < 1e-8 * (range[1] - range[0]));
  return level === undefined
    ? pointText(spot, variable)
    : `${variable.symbol} just ${spot < level ? 'under' : 'over'} ${short(level, 7)}`;
}

/** Whether one of the times is the moment after the one before: an expiry, or a watch date. */
export const isJustAfter = ({ times }: Picture, n: number): boolean => times[n] - times[n - 1] < 1e-8;

export const timeText = (picture: Picture, n: number, variable: Variable): string =>
  `${isJustAfter(picture, n) ? 'just after ' : ''}${pointText(picture.times[n], variable)}`;

/** One time's values and errors at some spots. On the tables' own grid they are exact, and elsewhere interpolated. */
export function rowOf(
  { spots: own, times, tables }: PositionTables,
  quantity: MapQuantity,
  time: number,
  spots: number[],
  scale: number,
): { value: number[]; error: number[] } {
  const n = nearestIndex(times, time);
  const [value, error] = [tables[quantity].value[n], tables[quantity].error[n]].map((row) =>
    spots.map((spot) => scale * interpolate(own, row, spot)),
  );
  return { value, error };
}
