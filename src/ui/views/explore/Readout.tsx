import { type ReactElement, lazy } from 'react';
import { questionIn } from '../../../state/desk';
import { useView } from '../../../state/view';
import { Guard } from '../../parts/Guard';
import { Changes } from './Changes';
import { Numbers } from './Numbers';
import { Ticket } from './Ticket';

const Solve = lazy(() => import('./Solve'));

export function Readout(): ReactElement {
  return (
    <section className="readout card" aria-label="Selected cell">
      <Ticket />
      <Numbers />
      <Changes />
      {useView((view) => questionIn(view).isOpen) && (
        <Guard name="The solver">
          <Solve />
        </Guard>
      )}
    </section>
  );
}
