import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useDocument } from '../../state/document';
import { carryWithSpot, leaveTermsBehind, slideSpot, spotLeftBehind, termsToCarry, typeSpot } from '../../state/spot';
import type { Field } from '../conventions';
import { labelOf } from '../faults';
import { short } from '../format';
import { Icon } from '../parts/Icon';
import { useField } from './hooks';
import { Slider } from './Slider';

const inWords = new Intl.ListFormat('en-GB');

function CarryOffer(): ReactElement | null {
  const { from, names } = useDocument(
    useShallow((document) => {
      const spot = spotLeftBehind(document);
      const paths = spot === undefined ? [] : termsToCarry(document.terms);
      return { from: spot, names: inWords.format(paths.map((path) => labelOf(path, document.terms).toLowerCase())) };
    }),
  );
  if (from === undefined) return null;
  return (
    <div className="offer" role="group" aria-label="Terms left behind">
      <p>
        The {names} are still those for a spot of {short(from, 6)}.
      </p>
      <button type="button" className="quiet" aria-label="Leave them" title="Leave them" onClick={leaveTermsBehind}>
        <Icon name="close" />
      </button>
      <button type="button" className="primary" onClick={carryWithSpot}>
        Carry them with the spot
      </button>
    </div>
  );
}

export function SpotControl({ field }: { field: Field }): ReactElement {
  return (
    <>
      <Slider {...field} value={useField<number>(field.path)} onChange={slideSpot} onType={typeSpot} />
      <CarryOffer />
    </>
  );
}
