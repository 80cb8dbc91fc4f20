// The memory as a link holds it. Anyone may have edited a link, so each part must fit a scenario before it is trusted.
import * as v from 'valibot';
import { readChoice } from '../compute/cells';
import type { DatedScenario, Model } from '../engine';
import { METHOD_NAMES, parseUnfinished } from '../engine/inputs';
import { MARKET_STARTS, scenarioIn } from './markets';
import type { MarketMemory, Memory } from './memory';
import { PATTERN_LIST } from './patterns';

const MARKETS = Object.keys(MARKET_STARTS) as Model['kind'][];

/** Throws if a part does not fit. */
function readMarket(kind: Model['kind'], stored: MarketMemory, today: string | undefined): MarketMemory {
  const fit = (part: Partial<DatedScenario>): DatedScenario => parseUnfinished({ ...scenarioIn(kind), today, ...part });
  const { left, options = {}, struck, spots, levels } = stored;
  const market = left && fit({ model: left.model, maturities: left.maturities, fd: left.fd, position: left.position });
  const contracts = Object.values(options).map((option) => fit({ option }).option);
  if (market && market.model.kind !== kind) throw new Error('A market is remembered under another name.');
  if (struck) fit({ option: { kind: 'european', right: struck.right }, strikes: struck.strikes });
  if (spots) fit({ strikes: spots });
  if (levels) fit({ option: { kind: 'touch', pays: 'at-hit', ...levels } });
  return {
    left: market && {
      model: market.model,
      maturities: market.maturities,
      fd: market.fd,
      position: market.position,
      dividendPattern: PATTERN_LIST.find((each) => each === left.dividendPattern),
      choice: { ...readChoice(left.choice, today), leg: undefined },
    },
    options: Object.fromEntries(contracts.map((option) => [option.kind, option])),
    struck,
    spots,
    levels,
  };
}

const outline = v.strictObject({
  markets: v.optional(v.record(v.picklist(MARKETS), v.looseObject({}))),
  method: v.optional(v.picklist(METHOD_NAMES)),
  volatility: v.optional(v.object({ from: v.unknown(), to: v.unknown() })),
  carry: v.optional(v.object({ from: v.number(), settled: v.array(v.string()) })),
});

/** Undefined if it is not a memory that the page wrote. */
export function readMemory(stored: unknown, today: string | undefined): Memory | undefined {
  try {
    const { markets, ...rest } = v.parse(outline, stored) as Memory;
    const equity = scenarioIn('equity');
    if (rest.volatility)
      parseUnfinished({ ...equity, today, model: { ...equity.model, volatility: rest.volatility.from } });
    const read = MARKETS.flatMap((kind) => (markets?.[kind] ? [[kind, readMarket(kind, markets[kind], today)]] : []));
    return { ...rest, markets: markets && Object.fromEntries(read) };
  } catch {
    return undefined;
  }
}
