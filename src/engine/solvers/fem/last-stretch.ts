// The last stretch of a forward pass, kept ready to be run again under other models. A fit tries hundreds of them.
import { PAYOFFS } from '../../contracts/payoff';
import type { Model } from '../../models/model';
import type { Problem } from '../problem';
import { type Arrival, passForward } from './forward';
import { type Mesh, meshesOf } from './mesh';
import { periodsOf } from './periods';
import { Schedule } from './schedule';
import { levelOf, pricer } from './surface';

/** Good to about 1e-7 of the spot. The rough level has the same mesh, and only enough steps for a derivative. */
const LEVEL = { ...levelOf(1, 1), refinement: 3 };
const ROUGH = { ...LEVEL, steps: 4, refinement: 1 };

/** The paths at a maturity, from which a later pass can go on. */
export interface Reached {
  time: number;
  arrival: Arrival;
  /** Today's price of the European call, or of the put. */
  price(strike: number, isCall: boolean): number;
}

export class LastStretch {
  private readonly schedule: Schedule;
  private readonly meshes: Mesh[];
  private readonly start?: Float64Array;

  /** For a European problem with one maturity. Its model must change slices at the time that was `reached`. */
  constructor(problem: Problem, reached?: Reached) {
    this.schedule = new Schedule(problem);
    const periods = periodsOf(this.schedule).filter(({ from }) => from >= (reached?.time ?? 0));
    this.meshes = meshesOf(this.schedule, periods, LEVEL);
    this.start = reached?.arrival.density.carriedTo(this.meshes[0].edges, reached.arrival.passage, [0, 0]);
  }

  run(model: Model, isRough = false): Reached {
    const { schedule, meshes, start } = this;
    const options = { discounts: true, read: (arrival: Arrival) => arrival, model, start };
    const [[arrival]] = passForward(schedule, meshes, isRough ? ROUGH : LEVEL, options).results;
    const [call, put] = [PAYOFFS.vanilla.call, PAYOFFS.vanilla.put].map((payoff) => pricer(arrival, payoff));
    return { time: schedule.end, arrival, price: (strike, isCall) => (isCall ? call : put)(strike) };
  }
}
