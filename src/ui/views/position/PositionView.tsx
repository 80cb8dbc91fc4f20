import type { ReactElement } from 'react';
import { LegsCard } from './LegsCard';
import { MapCard } from './MapCard';
import './position.css';
import { ShiftsCard, TenorsCard, VegaCard } from './RiskCards';
import { SliceCard } from './SliceCard';

export default function PositionView(): ReactElement {
  return (
    <div className="position-view">
      <div className="position-cards">
        <LegsCard />
        <MapCard />
        <SliceCard />
        <TenorsCard />
        <VegaCard />
        <ShiftsCard />
      </div>
    </div>
  );
}
