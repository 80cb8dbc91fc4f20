import type { ReactElement } from 'react';
import type { Skew } from '../../../quotes';
import { useInputs } from '../../../state/inputs';
import { askSkew, levelOf, useSkewFit } from '../../../state/refitting';
import { faultSentence } from '../../faults';
import { POINTS } from '../../units';
import { Slider } from '../Slider';

export function SkewSliders({ skew }: { skew: Skew }): ReactElement {
  const level = useInputs(({ scenario }) => levelOf(scenario));
  const fault = useSkewFit(({ status, fault }) => (status === 'refused' ? fault : undefined));
  const problem = useInputs(({ written }) => fault && faultSentence(fault, written));
  return (
    <>
      <Slider
        label="Risk reversal"
        unit={POINTS}
        range={[-0.3 * level, 0.3 * level]}
        value={skew.riskReversal}
        onChange={(riskReversal) => askSkew({ ...skew, riskReversal })}
      />
      <Slider
        label="Butterfly"
        unit={POINTS}
        range={[0, 0.08 * level]}
        value={skew.butterfly}
        onChange={(butterfly) => askSkew({ ...skew, butterfly })}
      />
      {problem ? (
        <p className="fault" role="alert">
          {problem} The smile is as it was.
        </p>
      ) : (
        <p className="hint">At 25 delta, for every tenor: the call less the put, and their mean less the straddle.</p>
      )}
    </>
  );
}
