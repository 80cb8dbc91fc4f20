import { nearestIndex } from '../../../compute/cells';
import type { QuantitySurface } from '../../../compute/jobs';
import type { SurfaceRequest } from '../../../compute/surface';
import type { View } from '../../../state/view';
import type { Frame, GridValues } from '../../figures/grid';
import { priceUnitOf, shownAs } from '../../quantities';

export const hasCells = (whole: QuantitySurface, part: Pick<QuantitySurface, 'strikes' | 'maturities'>): boolean =>
  part.strikes.every((each) => whole.strikes.includes(each)) &&
  part.maturities.every((each) => whole.maturities.includes(each));

/** A surface in the page's units, less the pinned one if that is given. The surface may have only some of the pin's cells. */
export function gridValuesOf(
  { scenario, quantity }: SurfaceRequest,
  surface: QuantitySurface,
  frame: Frame & Pick<View, 'priceUnit'>,
  pinned?: QuantitySurface,
): GridValues {
  const { strikes, maturities } = surface;
  const { scale, title } = shownAs(quantity, scenario.model, priceUnitOf(scenario, frame.priceUnit));
  const rows = pinned ? maturities.map((maturity) => nearestIndex(pinned.maturities, maturity)) : [];
  const columns = pinned ? strikes.map((strike) => nearestIndex(pinned.strikes, strike)) : [];
  const table = (name: 'value' | 'valueError', sign: number): number[][] =>
    surface[name].map((row, i) =>
      row.map((own, k) => scale * (own + (pinned ? sign * pinned[name][rows[i]][columns[k]] : 0))),
    );
  const [value, error] = [table('value', -1), table('valueError', 1)];
  // Left alone, the axes would magnify rounding into a landscape.
  const isZero = value.every((row, i) => row.every((each, k) => Math.abs(each) <= error[i][k]));
  return {
    name: pinned ? `${title}, less pinned` : title,
    strikes,
    maturities,
    value: isZero ? value.map((row) => row.map(() => 0)) : value,
    error,
    signed: pinned !== undefined,
    isZero,
    isPut: scenario.option.right === 'put',
    ...frame,
  };
}
