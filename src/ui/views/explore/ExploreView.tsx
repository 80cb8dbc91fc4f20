import type { ReactElement } from 'react';
import { useInputs } from '../../../state/inputs';
import { largePlotOf, useView } from '../../../state/view';
import { Guard } from '../../parts/Guard';
import { BoundaryCard } from './BoundaryCard';
import { ErrorCard } from './ErrorCard';
import { Readout } from './Readout';
import { Slices } from './Slices';
import { SurfaceCard } from './SurfaceCard';

export function ExploreView(): ReactElement {
  const chosen = useView((view) => view.large);
  const large = useInputs(({ scenario }) => largePlotOf(scenario, { large: chosen }));
  return (
    <div className="explore">
      <Guard name="The readout">
        <Readout />
      </Guard>
      <div className="plots" data-large={large}>
        <SurfaceCard />
        <ErrorCard />
        <BoundaryCard />
        <Slices />
      </div>
    </div>
  );
}
