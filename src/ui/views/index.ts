// The views that load when they are first shown.
import { lazy } from 'react';

export const LATER_VIEWS = {
  position: lazy(() => import('./position/PositionView')),
  method: lazy(() => import('./method/MethodView')),
  race: lazy(() => import('./RaceView')),
  table: lazy(() => import('./TableView')),
  check: lazy(() => import('./check/CheckView')),
};
