import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useInputs } from '../../../state/inputs';
import { largePlotOf, plotsOf, useView } from '../../../state/view';
import { Guard } from '../../parts/Guard';
import { BoundaryCard } from './BoundaryCard';
import { ErrorCard } from './ErrorCard';
import { Readout } from './Readout';
import { Slices } from './Slices';
import { SmileCard } from './SmileCard';
import { SurfaceCard } from './SurfaceCard';

export function ExploreView(): ReactElement {
  const chosen = useView((view) => view.large);
  const large = useInputs(({ scenario }) => largePlotOf(scenario, { large: chosen }));
  const plots = useInputs(useShallow(({ scenario }) => plotsOf(scenario)));
  return (
    <div className="explore">
      <Guard name="The readout">
        <Readout />
      </Guard>
      <div className="plots" data-large={large}>
        <SurfaceCard />
        {plots.includes('smile') && <SmileCard />}
        <ErrorCard />
        {plots.includes('boundary') && <BoundaryCard />}
        <Slices />
      </div>
    </div>
  );
}
