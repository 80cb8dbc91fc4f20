// The view's numbers as one file, in the form and the units of `thetascope risk --csv`.
import { parseDated, riskToCsv } from '../../../engine/inputs';
import { warn } from '../../../state/notices';
import { useLegs, usePicture, useTenors } from '../../../state/position-results';
import { ended } from '../../../state/resource';
import { isStale, together } from '../../../state/status';
import { snapshot } from '../../../state/stored';
import { withUnits } from '../../csv-units';
import { download } from '../../download';
import { inSight } from '../../figures/position/readings';
import { positionPhrases, traced } from '../../provenance';
import { printedStatus } from '../../status';

export async function savePositionCsv(): Promise<void> {
  await Promise.all([ended(useLegs), ended(usePicture), ended(useTenors)]);
  const [legs, picture, tenors] = [useLegs.getState(), usePicture.getState(), useTenors.getState()];
  const all = together(legs, picture, tenors);
  if (isStale(all)) return void warn(`The position was not saved: ${printedStatus(all)}.`);
  const { value: drawn } = picture.done!;
  const places = inSight(drawn);
  const cut = (table: number[][]): number[][] => table.map((row) => places.map((i) => row[i]));
  const { value, delta, gamma, theta } = drawn.tables;
  const profile = {
    ...{ spots: places.map((i) => drawn.spots[i]), times: drawn.times, notes: drawn.notes },
    ...{
      value: cut(value.value),
      error: cut(value.error),
      delta: cut(delta.value),
      gamma: cut(gamma.value),
      theta: cut(theta.value),
    },
    greekError: { delta: cut(delta.error), gamma: cut(gamma.error), theta: cut(theta.error) },
  };
  const state = parseDated(snapshot());
  const csv = riskToCsv({ ...legs.done!.value, profile, riskByTenor: tenors.done!.value });
  download(
    new Blob([traced(withUnits(csv), state, positionPhrases(state))], { type: 'text/csv' }),
    'risk',
    'csv',
    state,
  );
}
