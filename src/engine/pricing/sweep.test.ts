import { expect, it } from 'vitest';
import { crossCheck } from '../../testing/cross-check';
import { randomScenario } from '../../testing/random-scenario';
import { sweptScenario } from '../../testing/random-terms';

const FOUND_BY_THE_SWEEP = {
  'a spot within a cell of the exercise boundary': [908, 1160, 1381, 3024, 5647],
  'two grids that agree by chance': [979, 5048, 5294, 5926, 6793, 7305],
  'a barrier that moves fast': [611, 779, 1683, 2543, 4819, 5400, 5696, 5919, 5975, 7589, 9630, 27711],
  'a barrier that flees from a spot next to it': [14103, 15899, 16059, 16279, 18255],
  'a barrier that turns sharply away': [13252, 13835, 14682, 15514, 17201],
  'an exercise boundary that bends just before expiry': [17799],
  'a corridor that opens from almost nothing': [30179],
  'a barrier that all but jumps': [30880],
  'a flux far below the tolerance': [518, 8280],
  'two degrees that agree by chance': [3431, 4553],
};

it.each(Object.entries(FOUND_BY_THE_SWEEP))('the error estimate holds with %s', (_, seeds) => {
  for (const seed of seeds)
    expect(crossCheck(randomScenario(seed, { wild: seed % 4 === 3 })), `seed ${seed}`).toEqual([]);
});

it.each([
  ['a region that opens again at once, after an edge that jumps', 50575],
  ['the layer after a knot, under fast mean reversion', 50923],
  ['an edge that runs away on a long panel', 51043],
  ['an edge that lags behind the break-even price', 52483],
])("an American price's error holds with %s", (_, seed) => {
  expect(
    crossCheck(randomScenario(seed, { option: 'american', wild: seed % 4 === 3, quoted: seed % 5 === 4 })),
  ).toEqual([]);
});

it.each([
  ['a short window', 700511],
  ['two watched barriers within one cell', 701007],
  ['a call whose value comes from far above the mean', 705215],
  ['dividends on a spot in the thousands', 705373],
  ['a barrier that steps, on a spot in the thousands', 705781],
  ['a dividend of a thousand deviations', 800247],
  ['two watch dates a second apart', 801537],
  ['an American call with a dividend at expiry', 905445],
  ['a knock-in on a price that spreads very widely', 901918],
  ['two dividends a second apart, under a barrier', 903259],
  ['a volatility that doubles at a knot', 1004388],
  ['a bond whose volatility steps up', 708018],
  ['a region that opens again, long before an edge that sweeps past the spot', 1007100],
  ['a layer at a barrier that is a few cells thick', 1005333],
  ['an edge that runs out and back within one panel', 1108934],
  ['an American put whose dividend is a thousand deviations', 1200575],
  ['a dividend that ruins only the remotest paths', 1201445],
  ['a dividend, and a fast barrier next to the spot', 1202567],
  ['a window of seconds', 1313145],
  ['a window of seconds, before a longer one', 1313915],
  ['a Bermudan put on a stock that a dividend ruins', 1400327],
  ["a digital's strike in the same cell as a watched barrier", 1400719],
  ['an edge that leaps away from the paths', 1404285],
  ['a strike so near a barrier that two quadrature rules agree by chance', 1314995],
  ['a spot next to a barrier, and a volatility that steps', 1405919],
  ['watch dates that come a second after other events', 1502317],
  ['a row of puts on a price that spreads very widely', 1508087],
  ['one best time to exercise, which nested steps miss alike', 1608927],
  ['a spot two cells from an exercise boundary', 1721671],
  ['paths of low volatility that drift through an exercise boundary', 1758391],
  ['watch dates half a day apart', 3022131],
])("a term sheet's error holds with %s", (_, seed) => {
  expect(crossCheck(sweptScenario(seed))).toEqual([]);
});
