import type { ReactElement } from 'react';
import { Guard } from '../../parts/Guard';
import { BoundaryCard } from './BoundaryCard';
import { Changes } from './Changes';
import { ErrorCard } from './ErrorCard';
import { Readout } from './Readout';
import { Slices } from './Slices';
import { SurfaceCard } from './SurfaceCard';

export function ExploreView(): ReactElement {
  return (
    <div className="explore">
      <Guard name="The readout">
        <Readout />
      </Guard>
      <Changes />
      <div className="trio">
        <SurfaceCard />
        <ErrorCard />
        <BoundaryCard />
      </div>
      <Slices />
    </div>
  );
}
