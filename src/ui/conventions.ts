// Each market's words, units and usual ranges.
import type { Model } from '../engine';
import { type Dated, hasFloor, isLognormal } from '../engine/inputs';
import { BASIS_POINTS, PERCENT, PER_YEAR, PLAIN, type Unit } from './units';

export type Range = readonly [number, number];

export interface Field {
  /** As the engine names it: `model.rate`. */
  path: string;
  label: string;
  /** The paper's symbol; what follows _ is a subscript. */
  symbol: string;
  unit: Unit;
  range: Range;
  isCurve?: boolean;
}

export interface Conventions {
  /** For "a call on …". */
  underlying: string;
  priceLabel: string;
  price: Unit;
  strikeRange: Range;
  fields: Field[];
  upper: Field;
  lower: Field;
}

export const DECAY_RANGE: Range = [-1, 3];
export const BETA_RANGE: Range = [-1.5, 1];

export const MARKET_NAMES: Record<Model['kind'], string> = {
  equity: 'Equity',
  fx: 'FX',
  'mean-reverting': 'Mean-reverting',
  'hull-white': 'Hull-White',
};

const number = (name: string, label: string, symbol: string, unit: Unit, range: Range): Field => ({
  path: `model.${name}`,
  label,
  symbol,
  unit,
  range,
});
const curve = (...field: Parameters<typeof number>): Field => ({ ...number(...field), isCurve: true });
const rate = (name: string, label: string, symbol: string): Field => curve(name, label, symbol, PERCENT, [-0.05, 0.15]);

function walled(conventions: Omit<Conventions, 'upper' | 'lower'>, upper: Range, lower: Range): Conventions {
  const wall = (side: string, label: string, symbol: string, range: Range): Field => ({
    path: `option.${side}`,
    label,
    symbol,
    unit: conventions.price,
    range,
    isCurve: true,
  });
  return {
    ...conventions,
    upper: wall('upper', 'Upper barrier', 'H', upper),
    lower: wall('lower', 'Lower barrier', 'L', lower),
  };
}

/** All that conventions depend on. `whole` is what a typed 100% stands for, and `scale` the size of a price. */
interface Market {
  kind: Model['kind'];
  floor: boolean;
  lognormal: boolean;
  whole: number;
  scale: number;
}

export const marketOf = (model: Dated<Model>): Market => ({
  kind: model.kind,
  floor: hasFloor(model) || isLognormal(model),
  lognormal: isLognormal(model),
  whole: 'spot' in model ? Math.abs(model.spot) : 100,
  scale: 1,
});

/** For words and units alone. */
export const conventionsOf = (model: Dated<Model>): Conventions => conventionsFor(marketOf(model));

export function conventionsFor({ kind, floor, lognormal, whole, scale }: Market): Conventions {
  const times = (low: number, high: number): Range => [low * scale, high * scale];
  const price: Unit = { ...PLAIN, whole };
  const volatility = (range: Range): Field =>
    lognormal
      ? curve('volatility', 'Volatility', 'σ', PERCENT, [0.01, kind === 'fx' ? 0.3 : 1.5])
      : curve('volatility', 'Volatility', 'σ', { ...price, suffix: '/√y' }, range);
  const spot = (label: string, range: Range): Field => number('spot', label, 'S_0', price, range);
  switch (kind) {
    case 'equity': {
      const least = floor ? 0.05 : -2;
      const fields = [
        spot('Spot', times(least, 2)),
        rate('rate', 'Rate', 'r'),
        rate('yield', 'Yield', 'q'),
        volatility(times(0.02, 1.5)),
      ];
      return walled(
        {
          underlying: floor ? 'an equity' : 'a price that may go negative',
          priceLabel: 'Spot',
          price,
          strikeRange: times(least, 2),
          fields,
        },
        times(0.8, 3),
        times(least, 1.2),
      );
    }
    case 'fx': {
      const fields = [
        spot('Spot rate', times(0.75, 1.25)),
        rate('rate', 'Domestic rate', 'r'),
        rate('yield', 'Foreign rate', 'q'),
        volatility(times(0.01, 0.3)),
      ];
      return walled(
        { underlying: 'an exchange rate', priceLabel: 'Spot rate', price, strikeRange: times(0.7, 1.3), fields },
        times(0.95, 1.4),
        times(0.6, 1.05),
      );
    }
    case 'mean-reverting': {
      const range = times(floor ? 0.05 : -2, 4);
      const fields = [
        spot('Spot', range),
        rate('rate', 'Rate', 'r'),
        curve('speed', 'Reversion speed', 'κ', PER_YEAR, [0, 20]),
        curve('level', 'Level', 'θ', price, range),
        volatility(times(0.02, 3)),
      ];
      return walled(
        { underlying: 'a mean-reverting price', priceLabel: 'Spot', price, strikeRange: range, fields },
        times(floor ? 0.05 : 0, 5),
        times(floor ? 0.05 : -3, 2),
      );
    }
    case 'hull-white': {
      const fields = [
        number('bondMaturity', 'Bond maturity', 'M', { suffix: 'y', power: 0, isTime: true }, [1, 30]),
        number('speed', 'Reversion speed', 'κ', PER_YEAR, [0, 1]),
        rate('rate', 'Forward rate', 'f'),
        curve('volatility', 'Short-rate volatility', 'σ', BASIS_POINTS, [0.001, 0.03]),
      ];
      return walled(
        {
          underlying: 'a zero-coupon bond',
          priceLabel: 'Bond price per 100',
          price: { ...price, suffix: '/100' },
          strikeRange: [30, 105],
          fields,
        },
        [50, 110],
        [20, 100],
      );
    }
  }
}

export const rebateField = ({ price }: Conventions, scale: number): Field => ({
  path: 'option.rebate',
  label: 'Rebate',
  symbol: 'R',
  unit: price,
  range: [0, scale / 6],
});
