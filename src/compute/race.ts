// Each method at a ladder of settings, for error against time. The Race view and the benchmark both run it.
import type { MethodName, Scenario, Surface } from '../engine';
import { expandAxis, methodsCovering, smileOf } from '../engine/inputs';

export interface Entry {
  method: MethodName;
  setting: string;
  /** Its nodes, unknowns or paths. None for a method that chooses its own. */
  size?: number;
  scenario: Scenario;
}

export interface Finish extends Omit<Entry, 'scenario'> {
  milliseconds: number;
  /** The largest distance from the reference. */
  error: number;
}

/** Nodes, and steps to the last maturity. */
const GRIDS = [
  [76, 50],
  [151, 100],
  [301, 200],
  [601, 400],
  [1201, 800],
  [2401, 1600],
];

function thinned(axis: Scenario['strikes'], most: number): number[] {
  const values = expandAxis(axis);
  if (values.length <= most) return values;
  return Array.from({ length: most }, (_, i) => values[Math.round((i * (values.length - 1)) / (most - 1))]);
}

/** The scenario on at most the paper's 7 × 4 cells, so that the slowest entries finish. */
export const raceCourse = ({ version, model, option, strikes, maturities }: Scenario): Scenario => ({
  version,
  model,
  option,
  strikes: thinned(strikes, 7),
  maturities: thinned(maturities, 4),
  method: 'auto',
});

export const referenceFor = (course: Scenario): Scenario => ({ ...course, numerics: { accuracy: 'fine' } });

function settingsOf(
  method: MethodName,
  course: Scenario,
): [setting: string, changes: Partial<Scenario>, size?: number][] {
  const last = Math.max(...expandAxis(course.maturities), 1e-6);
  switch (method) {
    case 'volterra':
      return [];
    case 'auto':
    case 'fem':
      return (['draft', 'standard'] as const).map((accuracy) => [accuracy, { numerics: { accuracy } }]);
    case 'fredholm':
      return [4, 6, 8, 12, 16].map((unknowns) => [`${unknowns} unknowns`, { numerics: { unknowns } }, unknowns]);
    case 'no-flux':
      return [['no Ψ', {}]];
    case 'monte-carlo':
      return [1e3, 1e4, 1e5, 1e6].map((paths) => [
        `${paths.toLocaleString('en-GB')} paths`,
        { monteCarlo: { paths } },
        paths,
      ]);
    default:
      return GRIDS.map(([nodes, steps]) => [
        `${nodes} nodes, ${steps} steps`,
        { fd: { nodes, timeStep: last / steps } },
        nodes,
      ]);
  }
}

/** `auto` stands for `volterra`. Under a smile it would only run `fem` again. */
export const entriesFor = (course: Scenario): Entry[] =>
  methodsCovering(course)
    .filter((method) => method !== 'auto' || !smileOf(course.model))
    .flatMap((method) =>
      settingsOf(method, course).map(([setting, changes, size]) => ({
        method,
        setting,
        size,
        scenario: { ...course, method, ...changes },
      })),
    );

export const largestGap = (own: Pick<Surface, 'price'>, reference: Pick<Surface, 'price'>): number =>
  Math.max(...own.price.flatMap((row, i) => row.map((value, k) => Math.abs(value - reference.price[i][k]))));

/** An error this near the reference's own says more about the reference than about the method. */
const CLEAR_OF_FLOOR = 3;
const FITTED_SETTINGS = 3;

/**
 * The p for which one method's error falls as size^−p: a least-squares line through its finest settings, on logarithmic
 * axes. Undefined unless two of them are clear of the reference's error.
 */
export function observedOrder(finishes: readonly Finish[], floor: number): number | undefined {
  const points = finishes
    .filter(({ size, error }) => size && error > CLEAR_OF_FLOOR * floor)
    // A simulation's error is a random draw at every size, so its slope needs them all.
    .slice(finishes[0]?.method === 'monte-carlo' ? 0 : -FITTED_SETTINGS)
    .map(({ size, error }) => [Math.log(size!), Math.log(error)]);
  if (points.length < 2) return undefined;
  const middle = points.reduce((sum, [x]) => sum + x, 0) / points.length;
  const moment = (axis: number): number => points.reduce((sum, point) => sum + (point[0] - middle) * point[axis], 0);
  return -moment(1) / moment(0);
}
