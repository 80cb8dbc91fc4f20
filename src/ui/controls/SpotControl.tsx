import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useDocument } from '../../state/document';
import { carryWithSpot, leaveTermsBehind, leftBehind, slideSpot, typeSpot } from '../../state/spot';
import type { Field } from '../conventions';
import { labelOf } from '../faults';
import { asTyped } from '../format';
import { Icon } from '../parts/Icon';
import { useField } from './hooks';
import { Slider } from './Slider';

const inWords = new Intl.ListFormat('en-GB');

function CarryOffer(): ReactElement | null {
  const { from, names } = useDocument(
    useShallow((document) => {
      const { from: spot, paths = [] } = leftBehind(document) ?? {};
      return { from: spot, names: inWords.format(paths.map((path) => labelOf(path, document.terms).toLowerCase())) };
    }),
  );
  if (from === undefined) return null;
  return (
    <div className="offer" role="group" aria-label="Terms left behind">
      <p>
        Still set for a spot of {asTyped(from)}: the {names}.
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
