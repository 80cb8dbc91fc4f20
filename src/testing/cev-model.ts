// A model with no Gaussian law, written against the Model interface alone: dS = (r − q) S dt + σ √(S₀ S) dW.
import { dividendsOf } from '../engine/models/dividend';

export function cevModel({ spot, dividends }, curve, start = spot) {
  const [rate, payout, volatility] = ['rate', 'yield', 'volatility'].map((field) => curve(field));
  const carry = (t) => rate.value(t) - payout.value(t);
  const variancePerPrice = (t) => volatility.value(t) ** 2 * spot;
  return {
    spot: start,
    start,
    size: spot,
    coordinate: 'price',
    floor: true,
    positiveBecause: ' under CEV',
    tilt: 0,
    dividends: dividendsOf(dividends),
    notes: [],
    curves: [rate, payout, volatility],
    pde: {
      rate,
      coefficientsInto(t, states, { drift, variance, extraRate }) {
        const [slope, noise] = [carry(t), variancePerPrice(t)];
        for (let j = 0; j < states.length; j++) {
          drift[j] = slope * states[j];
          variance[j] = noise * Math.max(states[j], 0);
        }
        extraRate.fill(0);
      },
      momentsAfter({ mean, variance, growth }, from, to) {
        const factor = Math.exp(carry((from + to) / 2) * (to - from));
        const added = variancePerPrice((from + to) / 2) * mean * (to - from);
        return { mean: factor * mean, variance: factor ** 2 * (variance + added), growth: factor * growth };
      },
      // The square root of the price is nearly Gaussian, so the upper tail is the longer.
      reach: ({ mean, variance }, deviations) => [
        deviations * Math.sqrt(variance),
        deviations * Math.sqrt(variance) + (deviations ** 2 * variance) / (4 * Math.max(mean, spot / 100)),
      ],
    },
    underlying: (state) => state,
    underlyingSlopes: () => [1, 0],
    state: (price) => price,
    stateSlope: (_, priceSlope) => priceSlope,
  };
}
