import { type ReactElement, useCallback, useMemo } from 'react';
import { hasSpotAxis } from '../../../compute/cells';
import { fitOf } from '../../../engine/inputs';
import type { SmileCurve } from '../../../engine/inspect';
import { type CellRequest, useSmile } from '../../../state/cell-results';
import { useInputs } from '../../../state/inputs';
import { useSmilePreview } from '../../../state/previews';
import { typeTicket } from '../../../state/selection';
import { isStale } from '../../../state/status';
import { smileFigure } from '../../figures/smile';
import { nearestExpiry } from '../../fit-error';
import { short } from '../../format';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';

export const SMILE_CAPTION =
  'Implied is Black’s volatility for the European option. Local is the price’s own, if it is at that level at expiry.';

const FITTED_CAPTION =
  'Implied is Black’s volatility; local is the price’s own, at expiry. Click a quote to select its option.';

export const useSelectedStrike = (): number | undefined =>
  useInputs(({ scenario, ticket }) => (hasSpotAxis(scenario) ? undefined : ticket.strike));

export const smileInput = (
  { input, value }: { input: CellRequest; value: SmileCurve },
  strike?: number,
): Parameters<typeof smileFigure>[0] => ({
  ...value,
  strike,
  fit: fitOf(input.scenario.model),
});

export function SmileCard(): ReactElement {
  const smile = useSmile();
  const { done } = smile;
  const strike = useSelectedStrike();
  const input = useMemo(() => done && smileInput(done, strike), [done, strike]);
  const previews = useCallback(
    (show: (preview: typeof input) => void) =>
      useSmilePreview.subscribe(
        ({ done: next }, before) => next !== before.done && show(next && smileInput(next, strike)),
      ),
    [strike],
  );
  const pickQuote = (at: number): void => {
    const expiry = input?.fit && nearestExpiry(input.fit, input.maturity);
    if (expiry?.strikes.includes(at))
      typeTicket({ ...(strike !== undefined && { strike: at }), maturity: expiry.maturity });
  };
  return (
    <PlotCard
      name="smile"
      label="Smile plot"
      title={done ? `Smile at T = ${short(done.value.maturity)}` : 'Smile'}
      scenario={done?.input.scenario}
      standing={smile}
      caption={input?.fit ? FITTED_CAPTION : SMILE_CAPTION}
    >
      <Drawn input={input} build={smileFigure} previews={previews} stale={isStale(smile)} onPick={pickQuote} />
    </PlotCard>
  );
}
