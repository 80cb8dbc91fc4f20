// A strike that is typed by its name, such as 25d. It becomes a number, which then stays as the market moves.
import { faultOf } from '../compute/protocol';
import { shortNumber } from '../engine/inputs';
import type { StrikeName } from '../quotes';
import { useInputs } from './inputs';
import { notify, warn } from './notices';
import { typeTicket } from './selection';
import { pools } from './workers';

function describe(name: StrikeName): string {
  if (typeof name === 'string')
    return name === 'forward' ? 'The forward is' : 'The delta-neutral straddle is struck at';
  return `The ${shortNumber(100 * name.delta)}-delta ${name.right} is struck at`;
}

export async function typeNamedStrike(name: StrikeName): Promise<void> {
  const asked = useInputs.getState();
  try {
    const watch = { signal: new AbortController().signal };
    const found = await pools.import.run(watch, 'namedStrike', asked.scenario, asked.ticket.maturity, name);
    if (useInputs.getState() !== asked) return;
    const strike = Number(found.strike.toPrecision(6));
    typeTicket({ strike });
    const how = found.volatility
      ? `, by ${found.convention} delta at a volatility of ${shortNumber(100 * found.volatility)}%`
      : '';
    notify(`${describe(name)} ${strike}${how}.`);
  } catch (error) {
    const { field, problem } = faultOf(error);
    warn(field === 'strike' ? `A strike ${problem}.` : 'A strike by name needs a scenario that can be priced.');
  }
}
