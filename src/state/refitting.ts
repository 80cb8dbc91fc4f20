// Fits that need no file: the sliders' smile, and fitting again. The document changes only once a fit is in, so that its
// table always agrees with its sliders.
import { create } from 'zustand';
import type { DatedScenario, Scenario } from '../engine';
import { fitOf, isLognormal, sampleCurve, smileOf, withField } from '../engine/inputs';
import type { Skew } from '../quotes';
import { asTyping, latestGesture, useDocument } from './document';
import { editDocument } from './edits';
import { scenarioToFit, withFitted } from './fitted';
import { useInputs } from './inputs';
import { type Resource, resource } from './resource';
import { pools } from './workers';

/** What has been asked for, and is not yet in the document. */
interface Asked {
  skew?: Skew;
  isAgain?: boolean;
  /** The fits of one gesture are one undo step, even those that end after it. */
  gesture?: number;
  id?: number;
}

export const useAsked = create<Asked>(() => ({}));

let requests = 0;
const ask = (asked: Asked): void => useAsked.setState({ ...asked, gesture: latestGesture(), id: ++requests }, true);
export const askSkew = (skew: Skew): void => ask({ skew });

/** The sliders' values, if the smile is theirs. */
export function skewOf({ model }: DatedScenario): Skew | undefined {
  const { riskReversal, butterfly } = fitOf(model) ?? {};
  return riskReversal === undefined || butterfly === undefined ? undefined : { riskReversal, butterfly };
}

/** The volatility that the sliders' ranges go by. */
export function levelOf({ model }: Scenario): number {
  const [volatility] = isLognormal(model) ? sampleCurve(model.volatility, [0.5]) : [];
  return volatility > 0 ? Number(volatility.toPrecision(1)) : 0.2;
}

/** A usual skew for the market: slight for a currency, and towards the puts for a stock. */
export function startSkew(): void {
  const { scenario } = useInputs.getState();
  const times = (share: number): number => Number((share * levelOf(scenario)).toPrecision(2));
  askSkew({ riskReversal: times(scenario.model.kind === 'fx' ? -0.05 : -0.2), butterfly: times(0.025) });
}

export function fitAgain(): void {
  const skew = skewOf(useInputs.getState().written);
  if (skew) askSkew(skew);
  else ask({ isAgain: true });
}

interface Request {
  asked: Asked;
  scenario: DatedScenario;
}

let isApplying = false;

/** A fit that a later slider value has overtaken is shown too, so that the surface follows a drag. */
function apply(asked: Asked, fitted: DatedScenario): void {
  if (useAsked.getState().id === undefined) return;
  isApplying = true;
  asTyping(`fit ${asked.gesture}`, () => editDocument(({ terms }) => ({ terms: withFitted(terms, fitted) })));
  isApplying = false;
  if (asked.id === useAsked.getState().id) useAsked.setState({}, true);
}

function fitting(isOwn: (asked: Asked) => boolean, followsDrag: boolean): Resource<Request, void> {
  return resource<Request, void>({
    sources: [useAsked],
    followsDrag,
    pace: { delay: 0, patience: 1000 },
    input() {
      const [asked, { terms }] = [useAsked.getState(), useDocument.getState()];
      const scenario = scenarioToFit(terms);
      return isOwn(asked)
        ? { asked, scenario: asked.isAgain ? withField(scenario, 'model.smile', smileOf(terms.model)) : scenario }
        : undefined;
    },
    async compute({ asked, scenario }, watch) {
      const { skew } = asked;
      apply(
        asked,
        await (skew ? pools.import.run(watch, 'fitSkew', scenario, skew) : pools.import.run(watch, 'refit', scenario)),
      );
    },
  });
}

export const useSkewFit = fitting(({ skew }) => skew !== undefined, true);
export const useRefit = fitting(({ isAgain }) => Boolean(isAgain), false);

// After any other change, undo above all, a fit that was asked for before it would be of another market.
useDocument.subscribe(({ terms }, before) => isApplying || terms === before.terms || useAsked.setState({}, true));
