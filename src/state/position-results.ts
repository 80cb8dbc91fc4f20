// The Position view's results. They load with the view.
import { nearestIndex } from '../compute/cells';
import type { Legs, PositionJobs } from '../compute/position-jobs';
import { type Watch, partOf } from '../compute/pool';
import { type Fault, faultOf } from '../compute/protocol';
import type { DatedScenario, RiskByTenor, Valuation } from '../engine';
import { yearsBetween } from '../engine/inputs';
import type { Picture, PositionTables, VegaMap } from '../engine/inspect';
import { useDocument } from './document';
import { useDrag } from './dragging';
import { useInputs } from './inputs';
import { positionScenario } from './position';
import { type Shifts, shiftsOf, tenorsUpTo } from './position-grids';
import { giveWay } from './previews';
import { type Resource, ended, resource } from './resource';
import { SOURCES, priced, scenarioOn } from './results';
import { type View, setView, useView } from './view';
import { pools } from './workers';

export type Holding = NonNullable<View['holding']>;

const AT_FIRST: Holding = { quantity: 'profit', time: 0, seed: 1 };
const PATHS = 6;

export const holdingIn = ({ holding }: View): Holding => holding ?? AT_FIRST;
export const setHolding = (change: Partial<Holding>): void =>
  setView({ holding: { ...holdingIn(useView.getState()), ...change } });

const inDraft = (scenario: DatedScenario): DatedScenario => ({ ...scenario, numerics: { accuracy: 'draft' } });

/** Undefined while the view is out of sight. */
const held = (): DatedScenario | undefined =>
  scenarioOn('position') && positionScenario(useInputs.getState().written, useDocument.getState().choice);

export interface PictureRequest {
  scenario: DatedScenario;
  paths: { count: number; seed: number };
}

function pictureRequest(): PictureRequest | undefined {
  const [scenario, { seed }] = [held(), holdingIn(useView.getState())];
  return scenario && { scenario, paths: { count: seed ? PATHS : 0, seed } };
}

export const usePicture = priced<PictureRequest, Picture>({
  pace: { delay: 0, patience: 300 },
  input: pictureRequest,
  compute: ({ scenario, paths }, watch) => pools.picture.run(watch, 'picture', scenario, { paths }),
});

/** The range of prices stays put under the hand, or a strike would slide away from the pointer that drags it. */
export const usePicturePreview = resource<PictureRequest, Picture>({
  sources: SOURCES,
  followsDrag: true,
  pace: { delay: 0, patience: 1000 },
  input: () => (useDrag.getState().drag ? pictureRequest() : undefined),
  compute({ scenario, paths }, { signal }) {
    const last = usePicture.getState().done?.value;
    const sketch = last && {
      range: last.range,
      time: last.times[nearestIndex(last.times, holdingIn(useView.getState()).time)],
    };
    return pools.picture.run({ signal }, 'picture', inDraft(scenario), { paths, sketch });
  },
});
giveWay(usePicturePreview, usePicture);

export const useLegs = priced<DatedScenario, Legs>({
  embeddedIn: [],
  pace: { delay: 0, patience: 0 },
  input: held,
  compute: (scenario, watch) => pools.risk.run(watch, 'legs', scenario),
});

/** A result that is laid out by the picture, and so waits for it. It is refused with it, with no fault of its own. */
function afterPicture<Input, Value>(
  embeddedIn: string[],
  input: (scenario: DatedScenario) => Input | undefined,
  compute: (input: Input, picture: Picture, watch: Watch) => Promise<Value>,
): Resource<Input, Value> {
  return resource({
    sources: [...SOURCES, usePicture],
    embeddedIn,
    pace: { delay: 30, patience: 0 },
    isRefused: () => usePicture.getState().status === 'refused',
    input() {
      const scenario = held();
      return scenario && input(scenario);
    },
    async compute(asked, watch) {
      await ended(usePicture);
      watch.signal.throwIfAborted();
      const { status, done } = usePicture.getState();
      if (status !== 'current') throw new Error('This needs the map, which has not finished');
      return compute(asked, done!.value, watch);
    },
  });
}

export const useTenors = afterPicture<DatedScenario, RiskByTenor & { labels: string[] }>(
  ['risk-by-tenor'],
  (scenario) => scenario,
  async (scenario, { times }, watch) => {
    const tenors = tenorsUpTo(times.at(-1)!);
    return {
      ...(await pools.risk.run(
        watch,
        'tenors',
        scenario,
        tenors.map(({ years }) => years),
      )),
      labels: tenors.map(({ label }) => label),
    };
  },
);

/** Its tiles are for the eye, and each has its error. */
export const useVegaMap = afterPicture<DatedScenario, VegaMap & Pick<Picture, 'marks'>>(
  ['where-the-vega-lies'],
  (scenario) => scenario,
  async (scenario, { range, marks }, watch) => ({
    ...(await pools.risk.run(watch, 'vegaMap', inDraft(scenario), range)),
    marks,
  }),
);

export const useShifted = afterPicture<DatedScenario, Shifts & { profits: ReturnType<PositionJobs['shifted']> }>(
  [],
  (scenario) => scenario,
  async (scenario, picture, watch) => {
    const shifts = shiftsOf(scenario, picture);
    return { ...shifts, profits: await pools.risk.run(watch, 'shifted', scenario, shifts.models, shifts.spots) };
  },
);

export interface PinnedPosition {
  /** On the present picture's spots and dates. It has none if it cannot be valued there, and `fault` says why. */
  tables?: PositionTables;
  valuation?: Valuation;
  fault?: Fault;
}

export const usePinnedPosition = afterPicture<{ scenario: DatedScenario; pinned: DatedScenario }, PinnedPosition>(
  ['map', 'against-spot'],
  (scenario) => {
    const [{ writtenPin }, { pinChoice = {} }] = [useInputs.getState(), useDocument.getState()];
    return writtenPin && { scenario, pinned: positionScenario(writtenPin, pinChoice) };
  },
  async ({ scenario, pinned }, { spots, times }, watch) => {
    // A date stays that date, though the pin's today may be another.
    const since = scenario.today && pinned.today ? yearsBetween(pinned.today, scenario.today) : 0;
    const found: PinnedPosition = {};
    try {
      found.valuation = await pools.risk.run(partOf(watch, 0, 2), 'value', pinned);
      if (since < 0) return { ...found, fault: { problem: 'its today is later than this one' } };
      found.tables = {
        ...(await pools.picture.run(
          partOf(watch, 1, 2),
          'tables',
          pinned,
          spots,
          times.map((time) => time + since),
        )),
        times,
      };
      return found;
    } catch (error) {
      watch.signal.throwIfAborted();
      return { ...found, fault: faultOf(error) };
    }
  },
);
