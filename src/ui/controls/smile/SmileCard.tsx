import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { type Dated, type SmileSpec, counted } from '../../../engine/inputs';
import { useDocument } from '../../../state/document';
import { setField } from '../../../state/edits';
import { beginImport } from '../../../state/importing';
import { useInputs } from '../../../state/inputs';
import { skewOf, startSkew, useAsked } from '../../../state/refitting';
import { setSmileKind } from '../../../state/smile';
import { BETA_RANGE } from '../../conventions';
import { changesText } from '../../fit-error';
import { Select } from '../../parts/Choice';
import { PLAIN } from '../../units';
import { CardHead } from '../CardHead';
import { FieldFault } from '../FieldFault';
import { useWritten } from '../hooks';
import { Slider } from '../Slider';
import { FitAgain } from './FitAgain';
import { SkewSliders } from './SkewSliders';
import { SliceEditor } from './SliceEditor';
import './smile.css';

export default function SmileCard(): ReactElement | null {
  const smile = useWritten<Dated<SmileSpec> | undefined>('model.smile');
  const [asked, held] = [useAsked(({ skew }) => skew), useInputs(useShallow(({ written }) => skewOf(written)))];
  const changes = useDocument(({ terms }) => changesText(terms.model));
  if (!smile) return null;
  const skew = asked ?? held;
  const fit = smile.kind === 'table' ? smile.fit : undefined;
  return (
    <div className="curve-card" role="group" aria-label="Smile" data-target="smile">
      <CardHead title="Smile" removal={['Remove the smile', () => setField('model.smile', undefined)]}>
        <Select
          bare
          label="Smile kind"
          value={skew ? 'skew' : smile.kind}
          options={{ cev: 'CEV', skew: 'Risk reversal', table: 'Table' }}
          onChange={(kind) => (kind === 'skew' ? startSkew() : setSmileKind(kind))}
        />
        <button
          type="button"
          aria-label="Fit the smile to a file"
          title="To an option chain, a table of volatilities, or FX quotes by delta"
          onClick={() => beginImport('smile')}
        >
          Fit…
        </button>
      </CardHead>
      {fit && (changes || !skew) && (
        <div className="fitted">
          <p className="hint">{changes ?? `Fitted to ${counted(fit.count, 'quote')}.`}</p>
          <FitAgain />
        </div>
      )}
      {skew ? (
        <SkewSliders skew={skew} />
      ) : smile.kind === 'table' ? (
        <SliceEditor table={smile} />
      ) : (
        <Slider
          label="Smile exponent"
          caption="Noise grows as the price to the"
          symbol="β"
          path="model.smile.beta"
          unit={PLAIN}
          range={BETA_RANGE}
          marks={{ 'The paper': 0, 'Black-Scholes': 1 }}
          value={smile.beta}
          onChange={(beta) => setField('model.smile.beta', beta)}
        />
      )}
      <FieldFault path="model.smile" />
    </div>
  );
}
