import { type ReactElement, lazy } from 'react';
import { fitOf } from '../../../engine/inputs';
import { questionIn } from '../../../state/desk';
import { useInputs } from '../../../state/inputs';
import { useView } from '../../../state/view';
import { Guard } from '../../parts/Guard';
import { Changes } from './Changes';
import { Numbers } from './Numbers';
import { Ticket } from './Ticket';

const FitError = lazy(() => import('./FitError'));
const Solve = lazy(() => import('./Solve'));

export function Readout(): ReactElement {
  return (
    <section className="readout card" aria-label="Selected cell">
      <Ticket />
      <Numbers />
      {useInputs(({ scenario }) => fitOf(scenario.model) !== undefined) && (
        <Guard name="The fit’s error">
          <FitError />
        </Guard>
      )}
      <Changes />
      {useView((view) => questionIn(view).isOpen) && (
        <Guard name="The solver">
          <Solve />
        </Guard>
      )}
    </section>
  );
}
