// Each kind of work has its own workers, so that none of them can delay the surface.
import { clamp } from '../engine/numerics';
import { connect } from './connection';
import type { DeskJobs } from './desk-jobs';
import type { Jobs } from './jobs';
import { Pool } from './pool';
import type { PositionJobs } from './position-jobs';
import type { JobTable } from './protocol';

export interface Pools {
  surface: Pool<Jobs>;
  check: Pool<Jobs>;
  /** The selected cell's Greeks, boundary and slices; the Method view; exports. */
  detail: Pool<Jobs>;
  race: Pool<Jobs>;
  import: Pool<DeskJobs>;
  /** Solving and checking. */
  desk: Pool<DeskJobs>;
  /** A position's map; and its legs and risks. */
  picture: Pool<PositionJobs>;
  risk: Pool<PositionJobs>;
}

export function createPools(onDeath: () => void): Pools {
  const cores = navigator.hardwareConcurrency || 2;
  const poolOf = <Offered extends JobTable>(size: number, start: () => Worker): Pool<Offered> =>
    new Pool({ size, onDeath, open: (died) => connect(start(), died) });
  // The bundler finds a worker only where its address is written out.
  const pricing = (name: string, size: number): Pool<Jobs> =>
    poolOf(size, () => new Worker(new URL('../../workers/pricing.ts', import.meta.url), { type: 'module', name }));
  const desk = (name: string): Pool<DeskJobs> =>
    poolOf(1, () => new Worker(new URL('../../workers/desk.ts', import.meta.url), { type: 'module', name }));
  const position = (name: string, size: number): Pool<PositionJobs> =>
    poolOf(size, () => new Worker(new URL('../../workers/position.ts', import.meta.url), { type: 'module', name }));
  return {
    surface: pricing('surface', clamp(cores, 1, 6)),
    check: pricing('check', clamp(cores >> 1, Math.min(2, cores), 6)),
    detail: pricing('detail', clamp(cores >> 2, 1, 2)),
    race: pricing('race', 1),
    import: desk('import'),
    desk: desk('desk'),
    picture: position('picture', 1),
    risk: position('risk', clamp(cores >> 1, 1, 3)),
  };
}
