// What the Position view's workers can be asked. Each scenario has a `position`.
import {
  type DatedScenario,
  type RiskByTenor,
  type Valuation,
  hitProbability,
  inYears,
  riskByTenor,
  valuation,
} from '../engine';
import { contractOf, hasBarrier, isOptionLeg } from '../engine/inputs';
import {
  type Picture,
  type PictureOptions,
  type PositionTables,
  type VegaMap,
  pictureOf,
  positionOn,
  vegaMapOf,
} from '../engine/inspect';
import { onProgress } from './protocol';

type Estimate = { value: number; error: number };
type Range = Picture['range'];

export interface Legs extends Valuation {
  /** By leg: the chance that it hits a barrier, if it has one. */
  hits: (Estimate | undefined)[];
}

/** The Greeks take most of the time. */
const OF_VALUATION = 0.9;

function legs(scenario: DatedScenario): Legs {
  const valued = valuation(scenario, { greeks: true, onProgress: (share) => onProgress(OF_VALUATION * share) });
  const { position = [], ...market } = inYears(scenario);
  const hits = position.map((leg, i) => {
    onProgress(OF_VALUATION + ((1 - OF_VALUATION) * i) / position.length);
    if (!isOptionLeg(leg) || !hasBarrier(contractOf(leg.option))) return undefined;
    const { upper, lower, error } = hitProbability({
      ...market,
      option: leg.option,
      strikes: [leg.strike ?? 1],
      maturities: [leg.maturity],
    });
    return { value: upper[0] + lower[0], error: error[0] };
  });
  return { ...valued, hits };
}

/** Today's profit at some spots under other markets, as [market][spot]. Costs are those of the scenario itself. */
function shifted(scenario: DatedScenario, markets: DatedScenario['model'][], spots: number[]): Estimate[][] {
  const tablesUnder = (model: DatedScenario['model'], part: number): PositionTables['tables'] =>
    positionOn({ ...scenario, model }, { spots, times: [0] }, (share) =>
      onProgress((part + share) / (markets.length + 1)),
    ).tables;
  const { value, profit } = tablesUnder(scenario.model, 0);
  const cost = { value: value.value[0][0] - profit.value[0][0], error: profit.error[0][0] - value.error[0][0] };
  return markets.map((model, m) => {
    const own = tablesUnder(model, m + 1).value;
    return spots.map((_, i) => ({ value: own.value[0][i] - cost.value, error: own.error[0][i] + cost.error }));
  });
}

export const POSITION_JOBS = {
  legs,
  shifted,
  value: (scenario: DatedScenario): Valuation => valuation(scenario, { onProgress }),
  picture: (scenario: DatedScenario, options: PictureOptions): Picture =>
    pictureOf(scenario, { ...options, onProgress }),
  tables: (scenario: DatedScenario, spots: number[], times: number[]): PositionTables =>
    positionOn(scenario, { spots, times }, onProgress),
  tenors: (scenario: DatedScenario, tenors: number[]): RiskByTenor => riskByTenor(scenario, { tenors, onProgress }),
  vegaMap: (scenario: DatedScenario, range: Range): VegaMap => vegaMapOf(scenario, range, onProgress),
};
export type PositionJobs = typeof POSITION_JOBS;
