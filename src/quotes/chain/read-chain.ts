// An option chain gives one volatility an expiry: the one at the scenario's forward, which is what the bootstrap takes.
import { shortNumber } from '../../engine/inputs';
import type { ImportChoices } from '../choices';
import { type Candidate, collect } from '../collect';
import type { Reading } from '../reading';
import { type AtForward, atForward, quotedOf } from './at-the-money';
import type { FoundChain } from './find-chain';
import { listingOf } from './listing';
import { type ListedExpiry, around } from './option';

function whyNone(expiry: ListedExpiry, hasVolatilities: boolean): string {
  const { forward } = expiry.market;
  const [nearest] = around(quotedOf(expiry, hasVolatilities), forward).sort(
    (a, b) => Math.abs(a.strike - forward) - Math.abs(b.strike - forward),
  );
  return nearest
    ? `it has no usable quote near the scenario's forward of ${shortNumber(forward)}, and its nearest strike is ${nearest.strike}; check the spot`
    : 'none of its contracts has a quote';
}

function describe(used: AtForward[][], hasVolatilities: boolean): string[] {
  const rights = new Set(used.flat().map(({ right }) => right));
  const [only] = rights;
  const how =
    rights.size > 1
      ? 'Calls and puts are averaged, where both are quoted.'
      : only
        ? `Only ${only}s are used: no ${only === 'call' ? 'puts' : 'calls'} are quoted there.`
        : 'The file does not tell calls from puts, so all are used alike.';
  const unbracketed = used.filter((sides) => sides.some(({ isBracketed }) => !isBracketed)).length;
  return [
    "The file is an option chain. Each expiry's volatility is interpolated between the two strikes around the scenario's forward; other strikes are not used.",
    how,
    ...(unbracketed > 0
      ? [`For ${unbracketed} of the expiries the strikes stop short of the forward, and the nearest stands in.`]
      : []),
    ...(hasVolatilities
      ? []
      : ['The file has no volatilities, so they are implied from its prices, as of European options.']),
  ];
}

export function readChain(chain: FoundChain, choices: ImportChoices): Reading {
  const { expiries, passed, hasVolatilities, leftOut, notes, ...listing } = listingOf(chain, choices);
  const used = expiries.map((expiry) => atForward(expiry, hasVolatilities, leftOut));
  const candidates = expiries.map((expiry, i): Candidate => {
    const { label, line, market } = expiry;
    const value = used[i].reduce((sum, { volatility }) => sum + volatility, 0) / used[i].length;
    const flaw = used[i].length > 0 ? undefined : whyNone(expiry, hasVolatilities);
    return { tenor: market.tenor, label, line, cell: shortNumber(value), value, flaw };
  });
  const { unit, unitInCells, date, dates, column, columns } = listing;
  return {
    ...collect([...passed, ...candidates], choices, leftOut, notes),
    ...{ unit, unitInCells, date, dates, column, columns },
    tenorUnit: choices.tenorUnit,
    dated: false,
    leftOut: leftOut.entries(),
    notes: [...describe(used, hasVolatilities), ...listing.unitNotes, ...notes],
  };
}
