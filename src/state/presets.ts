import type { Choice } from '../compute/cells';
import { PAPER_GRIDS } from '../compute/paper';
import type { DatedScenario, Model, Option, Scenario, Smile } from '../engine';
import { OPENING_SCENARIO, useDocument } from './document';
import { editDocument } from './edits';
import { FX_WITH_SMILE } from './fx-preset';
import { scenarioIn } from './markets';
import { notify } from './notices';
import { open } from './stored';
import { type View, setView, useView } from './view';

export interface Preset {
  name: string;
  /** What to notice. */
  line: string;
  scenario: Scenario;
  view?: Partial<View> & Choice & { pinned?: Scenario };
  /** Who it is for, if it starts a group in the menu. */
  group?: string;
  /** Prices that a book gives at the last maturity, by strike. */
  printed?: { source: string; prices: Record<number, string> };
}

const american = (right: 'call' | 'put', rate: number, payout: number, volatility: number): Scenario => ({
  version: 1,
  model: { kind: 'equity', spot: 100, rate, yield: payout, volatility, absorbAtZero: true },
  option: { kind: 'american', right },
  strikes: { from: 80, to: 120, count: 21 },
  maturities: { from: 0.125, to: 2, count: 16 },
  method: 'auto',
  fd: { timeStep: 0.01 },
});

const STOCK = { kind: 'equity', spot: 100, rate: 0.05, yield: 0, volatility: 0.25, absorbAtZero: true } as const;

const onStock = (option: Option, model: Partial<Extract<Model, { kind: 'equity' }>> = {}): Scenario => ({
  version: 1,
  model: { ...STOCK, dynamics: 'lognormal', ...model },
  option,
  strikes: { from: 80, to: 120, count: 21 },
  maturities: { from: 1 / 12, to: 1, count: 12 },
  method: 'auto',
  fd: { timeStep: 0.004 },
});

const UP_AND_OUT: Option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };

/** Steeper at the short end, as an equity index's is. */
const INDEX_SKEW: Smile = {
  kind: 'table',
  slices: [
    { time: 0.25, prices: [75, 88, 100, 110, 125], factors: [2, 1.45, 1, 0.75, 0.8] },
    { time: 1, prices: [55, 78, 100, 120, 150], factors: [1.9, 1.4, 1, 0.72, 0.7] },
  ],
};

export const PRESETS: Preset[] = [
  {
    group: 'For readers of the paper',
    name: "The paper's prices",
    line: 'With more time the call first gains, then loses, as the barrier at 90 comes within reach.',
    scenario: OPENING_SCENARIO,
  },
  {
    name: "The paper's error, coarse grid",
    line: 'Against 101 nodes and Δt = 0.01, the gap is largest at short maturities, and it belongs to the finite differences.',
    scenario: { ...OPENING_SCENARIO, fd: PAPER_GRIDS[0] },
    view: { plot: '2d', cell: { strike: 80, maturity: 1 / 12 } },
  },
  {
    name: "The paper's error, fine grid",
    line: 'With 201 nodes and Δt = 0.001 the gap shrinks, because the grid is converging to the Fredholm price.',
    scenario: { ...OPENING_SCENARIO, fd: PAPER_GRIDS[2] },
    view: { plot: '2d', cell: { strike: 80, maturity: 1 / 12 } },
  },
  {
    name: 'The cost of dropping Ψ',
    line: 'The paper calls the flux integral negligible. Without it prices are too high: see the largest gap, under the error plot.',
    scenario: { ...OPENING_SCENARIO, method: 'no-flux' },
    view: { cell: { strike: 80, maturity: 1 } },
  },
  {
    name: "An American call's boundary",
    line: 'With the yield above the rate, early exercise matters. The boundary falls to the strike as expiry nears.',
    scenario: american('call', 0.03, 0.07, 20),
    view: { quantity: 'premium', clock: 'calendar' },
  },
  {
    group: 'For students',
    name: 'From the paper to Black-Scholes',
    line: 'Drag β from 0 to 1 and the skew flattens. The local volatility is always about twice as steep as the implied one.',
    scenario: onStock({ kind: 'european', right: 'put' }, { smile: { kind: 'cev', beta: 0 } }),
    view: { quantity: 'implied' },
  },
  {
    name: "The normal model's skew",
    line: 'One normal volatility is many lognormal ones: the Black volatility falls as the strike rises.',
    scenario: onStock({ kind: 'european', right: 'put' }, { dynamics: undefined, volatility: 25 }),
    view: { quantity: 'black' },
  },
  {
    name: 'A put before its dividends',
    line: 'Nobody exercises a put just before the price drops, so the region closes ahead of each dividend.',
    scenario: onStock(
      { kind: 'american', right: 'put' },
      { dividends: [0.15, 0.4, 0.65, 0.9].map((time) => ({ time, amount: 0.6 })) },
    ),
  },
  {
    name: 'A Bermudan put',
    line: 'With a quarter to wait for the next chance, the holder exercises at higher prices than an American would.',
    scenario: onStock({ kind: 'bermudan', right: 'put', exercise: { every: 0.25 } }),
  },
  {
    name: 'An American knock-out',
    line: 'The barrier takes away much of what waiting is worth, so the put is exercised at higher prices than without it.',
    scenario: onStock({ kind: 'american', right: 'put', knock: 'out', upper: 110 }),
  },
  {
    name: 'Two boundaries under negative rates',
    line: 'With q < r < 0 the put is exercised only in a band: too deep in the money, it pays to wait again.',
    scenario: {
      ...american('put', -0.015, -0.04, 12),
      strikes: { from: 85, to: 115, count: 11 },
      maturities: { from: 0.5, to: 5, count: 10 },
      fd: { nodes: 601, timeStep: 0.02 },
    },
    view: { clock: 'calendar' },
  },
  {
    group: 'For model validators',
    name: "Haug's barrier table",
    line: 'A down-and-out call with a rebate, from The Complete Guide to Option Pricing Formulas. We agree to the last digit.',
    scenario: {
      ...onStock({ kind: 'barrier', right: 'call', knock: 'out', lower: 95, rebate: 3 }, { rate: 0.08, yield: 0.04 }),
      maturities: { from: 1 / 24, to: 0.5, count: 12 },
    },
    view: { cell: { strike: 90, maturity: 0.5 } },
    printed: { source: 'Haug, 1998', prices: { 90: '9.0246', 100: '6.7924', 110: '4.8759' } },
  },
  {
    name: 'The model risk of a barrier',
    line: 'Both models price the call at the money alike. Pinned is the normal one, in which the knock-out is worth far more.',
    scenario: onStock(UP_AND_OUT),
    view: {
      pinned: onStock(UP_AND_OUT, { dynamics: undefined, volatility: 25 }),
      difference: true,
    },
  },
  {
    name: 'A barrier under an index skew',
    line: 'As the price rises its volatility falls, so fewer paths reach the barrier. The ticket gives the price without the smile too.',
    scenario: onStock(UP_AND_OUT, { volatility: 0.2, smile: INDEX_SKEW }),
  },
  {
    name: 'What a weekly fixing is worth',
    line: 'Between fixings the price may cross the barrier unseen, so the knock-out is worth more than one always watched.',
    scenario: onStock({ ...UP_AND_OUT, monitoring: { every: 1 / 52 } }),
  },
  {
    group: 'For desks',
    name: 'An FX double knock-out',
    line: 'Both walls drain the option, so its vega is negative. Lower the risk reversal, and the calmer upside makes it dearer.',
    scenario: {
      ...scenarioIn('fx', { kind: 'barrier', right: 'call', knock: 'out', upper: 1.22, lower: 1 }),
      model: FX_WITH_SMILE,
    },
  },
  {
    name: 'A no-touch in a window',
    line: 'Until the window opens nothing can go wrong, and after it closes nothing more can: outside it, time only discounts.',
    scenario: {
      ...onStock({
        kind: 'touch',
        pays: 'if-untouched',
        upper: 115,
        lower: 85,
        monitoring: { windows: [[0.25, 0.6]] },
      }),
      strikes: { from: 80, to: 120, count: 11 },
    },
  },
  {
    name: 'Negative oil futures',
    line: 'With no floor at zero, a put struck below zero still has value: a lognormal model has no price for it.',
    scenario: {
      version: 1,
      model: {
        kind: 'equity',
        spot: 10,
        rate: 0.005,
        yield: 0.005,
        volatility: { kind: 'exponential', initial: 90, decay: 8, final: 25 },
        absorbAtZero: false,
      },
      option: { kind: 'barrier', right: 'put', knock: 'out', lower: -60 },
      strikes: { from: -30, to: 30, count: 31 },
      maturities: { from: 1 / 48, to: 0.5, count: 24 },
      method: 'auto',
    },
    view: { cell: { strike: -10, maturity: 0.25 }, clock: 'calendar' },
  },
  {
    name: 'A seasonal mean-reverting spread',
    line: 'The spread forgets today within months, so prices follow the season of expiry and fade with each peak survived.',
    scenario: scenarioIn('mean-reverting', { kind: 'barrier', right: 'call', knock: 'out', upper: 8.5 }),
    view: { cell: { strike: 4, maturity: 4 / 3 } },
  },
  {
    name: 'A bond barrier',
    line: 'A zero-coupon bond climbs towards par, so a barrier on its price draws nearer with every year.',
    scenario: scenarioIn('hull-white', { kind: 'barrier', right: 'call', knock: 'out', upper: 82 }),
  },
];

/** The user's pin stays, so that two presets can be compared. One that a preset brought goes with it. */
export function openPreset({ scenario, view }: Preset): void {
  const { tab, plot, difference, solve, tolerance, relativeTolerance, race } = useView.getState();
  const { pin, pinChoice } = useDocument.getState();
  const isOwn = pin && !PRESETS.some((each) => each.view?.pinned && keyOf(each.view.pinned) === keyOf(pin));
  open(
    {
      ...scenario,
      view: { tab, plot, solve, tolerance, relativeTolerance, race, ...view, ...(isOwn && { difference }) },
    },
    isOwn ? { pin, pinChoice } : {},
  );
  if (!isOwn || !view?.pinned) return;
  const takePresetsPin = (): void => {
    editDocument(() => ({ pin: view.pinned, pinChoice: undefined }));
    setView({ difference: true });
  };
  notify('Your pin was kept.', { action: { label: "Use the preset's", run: takePresetsPin } });
}

/** The same text whatever the order of the keys. */
const keyOf = (scenario: DatedScenario): string =>
  JSON.stringify(scenario, (_, value: unknown) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );

const BY_KEY = new Map(PRESETS.map((preset) => [keyOf(preset.scenario), preset]));

/** The preset that a scenario still is. One whose line speaks of its pin must still have that too. */
export function presetOf({ scenario, pinned }: { scenario: Scenario; pinned?: Scenario }): Preset | undefined {
  const preset = BY_KEY.get(keyOf(scenario));
  const own = preset?.view?.pinned;
  return !own || (pinned && keyOf(pinned) === keyOf(own)) ? preset : undefined;
}
