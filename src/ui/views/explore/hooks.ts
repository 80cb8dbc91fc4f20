// What the plots of the grid share.
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { hasSpotAxis } from '../../../compute/cells';
import type { QuantitySurface } from '../../../compute/jobs';
import type { SurfaceRequest } from '../../../compute/surface';
import type { Cell, Model, Scenario } from '../../../engine';
import { useInputs } from '../../../state/inputs';
import { usePinnedSurface } from '../../../state/pin';
import { useSurface } from '../../../state/results';
import { type Standing, together } from '../../../state/status';
import { type View, useView } from '../../../state/view';
import type { Frame } from '../../figures/grid';
import { asTyped, short } from '../../format';
import { type PriceUnit, hasOneUnit, priceUnitOf } from '../../quantities';

/** Today, if times are to be shown as dates. */
export const useDatesFrom = (scenario: Scenario | undefined): string | undefined =>
  useView(({ showsDates = true }) => (showsDates ? scenario?.today : undefined));

/** The marker stands at the ticket's option, on the grid or off it. */
export function useFrameOf(scenario: Scenario | undefined): (Frame & Pick<View, 'priceUnit'>) | undefined {
  const [cell, today] = [useInputs(({ ticket }) => ticket), useDatesFrom(scenario)];
  const hasSpots = scenario && hasSpotAxis(scenario);
  const priceUnit = useView((view) => view.priceUnit);
  return useMemo(
    () => (hasSpots === undefined ? undefined : { cell, today, hasSpots, priceUnit }),
    [cell, today, hasSpots, priceUnit],
  );
}

export function usePriceUnit(): PriceUnit {
  const choice = useView((view) => view.priceUnit);
  return useInputs(useShallow(({ scenario }) => priceUnitOf(scenario, choice)));
}

export const cellText = ({ strike, maturity }: Cell, scenario: Scenario): string =>
  `${hasSpotAxis(scenario) ? '' : `K = ${asTyped(strike)}, `}T = ${short(maturity)}`;

export interface Pinned {
  surface: QuantitySurface;
  model: Model;
  /** Whether it is in the unit of the surface that is up, so that the two have a difference. */
  isAlike: boolean;
}

/** The pinned scenario's surface, once it is of this pin, and of the same quantity and grid as the surface that is up. */
export function usePinned(): Pinned | undefined {
  const own = useSurface(({ done }) => done);
  const pin = usePinnedSurface(({ done, fault }) => (fault ? undefined : done));
  const pinned = useInputs((inputs) => inputs.pinned);
  return useMemo(() => {
    if (!own || !pin || !pinned) return undefined;
    const keyOf = (
      { quantity, scenario }: SurfaceRequest,
      { strikes, maturities }: QuantitySurface,
      terms = scenario,
    ): string => JSON.stringify([quantity, strikes, maturities, terms.model, terms.option, terms.method]);
    if (keyOf(own.input, own.value, pinned) !== keyOf(pin.input, pin.value)) return undefined;
    const { model } = pinned;
    return { surface: pin.value, model, isAlike: hasOneUnit(own.input.quantity, own.input.scenario.model, model) };
  }, [own, pin, pinned]);
}

/** Of a plot that shows the surface, and the pin's too if there is one that can be priced. */
export function useStandingWithPin(): Standing {
  const [surface, pin] = [useSurface(), usePinnedSurface()];
  return pin.status === 'idle' || pin.status === 'refused' ? surface : together(surface, pin);
}
