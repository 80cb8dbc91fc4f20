import type { ReactElement } from 'react';
import { changesSinceFit } from '../../../engine/inputs';
import { useDocument } from '../../../state/document';
import { fitAgain, useRefit } from '../../../state/refitting';
import { isRunning } from '../../../state/status';
import { Status } from '../../parts/Status';

/** Only if the market or the table has changed since the fit. */
export function FitAgain(): ReactElement | null {
  const hasChanged = useDocument(({ terms }) => changesSinceFit(terms.model).length > 0);
  const refit = useRefit();
  if (!hasChanged) return null;
  return (
    <Status name="Fit" of={refit}>
      <button
        type="button"
        title="To the quotes that are kept with the smile. Each keeps its volatility, and its strike or its delta."
        disabled={isRunning(refit)}
        onClick={fitAgain}
      >
        Fit again
      </button>
    </Status>
  );
}
