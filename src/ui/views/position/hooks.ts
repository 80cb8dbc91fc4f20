// What the view's plots share.
import { useCallback, useMemo } from 'react';
import { nearestIndex } from '../../../compute/cells';
import type { DatedLeg } from '../../../engine';
import type { Picture, PositionTables } from '../../../engine/inspect';
import { useDocument } from '../../../state/document';
import { useInputs } from '../../../state/inputs';
import { legsOf } from '../../../state/position';
import {
  type PictureRequest,
  holdingIn,
  usePicture,
  usePicturePreview,
  usePinnedPosition,
} from '../../../state/position-results';
import { type Standing, together } from '../../../state/status';
import { useView } from '../../../state/view';
import type { PositionInput } from '../../figures/position/readings';

export function useShownLegs(): DatedLeg[] {
  const [written, choice] = [useInputs((inputs) => inputs.written), useDocument((document) => document.choice)];
  return useMemo(() => legsOf(written, choice), [written, choice]);
}

export const useShowsDates = (): boolean => useView(({ showsDates = true }) => showsDates);

/** The place among a picture's times of the date that is chosen. */
export const useDateIn = (picture: Picture | undefined): number =>
  useView((view) => (picture ? nearestIndex(picture.times, holdingIn(view).time) : 0));

/** The pinned position's tables, while there is a pin and it can be valued. */
export const usePinnedTables = (): PositionTables | undefined =>
  usePinnedPosition(({ status, done }) => (status === 'idle' ? undefined : done?.value.tables));

interface Followable<More> {
  input?: PositionInput & More;
  previews(show: (input: (PositionInput & More) | undefined) => void): () => void;
  standing: Standing;
}

/** A plot's input from the picture, and from its previews. `more` must keep its identity until it changes. */
export function usePictured<More extends Pick<PositionInput, 'pinned'>>(more: More): Followable<More> {
  const picture = usePicture();
  const pin = usePinnedPosition();
  const quantity = useView((view) => holdingIn(view).quantity);
  const showsDates = useShowsDates();
  const inputOf = useCallback(
    ({ input: { scenario }, value }: { input: PictureRequest; value: Picture }) => ({
      scenario,
      picture: value,
      quantity,
      today: showsDates ? scenario.today : undefined,
      ...more,
    }),
    [quantity, showsDates, more],
  );
  const { done } = picture;
  return {
    input: useMemo(() => done && inputOf(done), [done, inputOf]),
    previews: useCallback(
      (show) =>
        usePicturePreview.subscribe(
          ({ done: next }, before) => next === before.done || show(next && { ...inputOf(next), isPreview: true }),
        ),
      [inputOf],
    ),
    standing: more.pinned ? together(picture, pin) : picture,
  };
}
