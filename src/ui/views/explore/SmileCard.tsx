import { type ReactElement, useCallback, useMemo } from 'react';
import { hasSpotAxis } from '../../../compute/cells';
import { useSmile } from '../../../state/cell-results';
import { useInputs } from '../../../state/inputs';
import { useSmilePreview } from '../../../state/previews';
import { isStale } from '../../../state/status';
import { smileFigure } from '../../figures/smile';
import { short } from '../../format';
import { Drawn } from '../../plots/Drawn';
import { PlotCard } from '../../plots/PlotCard';

export const SMILE_CAPTION =
  'Implied is Black’s volatility for the European option. Local is the price’s own, if it is at that level at expiry.';

export const useSelectedStrike = (): number | undefined =>
  useInputs(({ scenario, ticket }) => (hasSpotAxis(scenario) ? undefined : ticket.strike));

export function SmileCard(): ReactElement {
  const smile = useSmile();
  const { done } = smile;
  const strike = useSelectedStrike();
  const input = useMemo(() => done && { ...done.value, strike }, [done, strike]);
  const previews = useCallback(
    (show: (preview: typeof input) => void) =>
      useSmilePreview.subscribe(
        ({ done: next }, before) => next !== before.done && show(next && { ...next.value, strike }),
      ),
    [strike],
  );
  return (
    <PlotCard
      name="smile"
      label="Smile plot"
      title={done ? `Smile at T = ${short(done.value.maturity)}` : 'Smile'}
      scenario={done?.input.scenario}
      standing={smile}
      caption={SMILE_CAPTION}
    >
      <Drawn input={input} build={smileFigure} previews={previews} stale={isStale(smile)} />
    </PlotCard>
  );
}
