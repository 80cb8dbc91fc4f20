// For the tests of figures, which run with no browser.

export const SIZE = { width: 600, height: 400 };

const [strikes, maturities] = [
  [90, 100, 104, 120],
  [0.5, 1, 2],
];

/** Uneven and not square. Each value is K × T, which bilinear interpolation gives exactly. */
export const GRID = {
  name: 'Price',
  strikes,
  maturities,
  value: maturities.map((maturity) => strikes.map((strike) => strike * maturity)),
  cell: { strike: 100, maturity: 1 },
};

export const named = ({ data }, name: string) => data.find((trace) => trace.name === name);

/** A canvas's context that only lists what it is asked to draw. */
export function recordingPen() {
  globalThis.devicePixelRatio = 1;
  globalThis.ImageData ??= function (width, height) {
    return { width, height, data: new Uint8ClampedArray(4 * width * height) };
  };
  const calls = [];
  const record =
    (name) =>
    (...given) => {
      calls.push([name, ...given]);
      return { addColorStop() {} };
    };
  return { pen: new Proxy({}, { get: (_, name) => record(name) }), calls };
}
