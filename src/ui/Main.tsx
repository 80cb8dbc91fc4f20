import { type KeyboardEvent, type ReactElement, lazy } from 'react';
import { faultText } from '../compute/protocol';
import { setField, useDocument } from '../state/document';
import { presetOf } from '../state/presets';
import { useSurface } from '../state/results';
import { TABS, setView, useView } from '../state/view';
import { contractName, parametersOf } from './describe';
import { Guard } from './parts/Guard';
import { ExploreView } from './views/explore/ExploreView';

const NAMES = { explore: 'Explore', method: 'Method', race: 'Race', table: 'Table', check: 'Check' };
const LATER_VIEWS = {
  method: lazy(() => import('./views/method/MethodView')),
  race: lazy(() => import('./views/RaceView')),
  table: lazy(() => import('./views/TableView')),
  check: lazy(() => import('./views/check/CheckView')),
};

function Heading(): ReactElement {
  const { scenario, written, title } = useDocument();
  const fault = useSurface((surface) => surface.fault);
  const hasPlots = useSurface(({ done }) => done !== undefined);
  const subtitle = presetOf(scenario)?.line ?? parametersOf(written).join(' · ');
  return (
    <div className="heading">
      <h2>{title ? `${title} · ${contractName(scenario)}` : contractName(scenario)}</h2>
      {fault ? (
        <p className="fault" role="alert">
          Not priced. {faultText(fault).replace(/\.?$/, '.')} {hasPlots && 'The plots show the last valid inputs.'}{' '}
          {fault.field === 'method' && (
            <button type="button" onClick={() => setField('method', 'auto')}>
              Use auto
            </button>
          )}
        </p>
      ) : (
        <p className="subtitle" title={subtitle}>
          {subtitle}
        </p>
      )}
    </div>
  );
}

function Tabs(): ReactElement {
  const current = useView(({ tab }) => tab);
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    const at = TABS.indexOf(current);
    const next = {
      ArrowRight: (at + 1) % TABS.length,
      ArrowLeft: (at || TABS.length) - 1,
      Home: 0,
      End: TABS.length - 1,
    }[key];
    if (next === undefined) return;
    setView({ tab: TABS[next] });
    currentTarget.querySelectorAll('button')[next].focus();
  };
  return (
    <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <button
          key={tab}
          type="button"
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => setView({ tab })}
        >
          {NAMES[tab]}
        </button>
      ))}
    </div>
  );
}

export function Main(): ReactElement {
  const tab = useView((view) => view.tab);
  const Later = tab === 'explore' ? undefined : LATER_VIEWS[tab];
  return (
    <main tabIndex={-1}>
      <div className="masthead">
        <Heading />
        <Tabs />
      </div>
      {/* Explore stays mounted, to keep its WebGL context. */}
      <div role="tabpanel" aria-label={NAMES.explore} hidden={tab !== 'explore'}>
        <Guard name="The Explore view">
          <ExploreView />
        </Guard>
      </div>
      {Later && (
        <div role="tabpanel" aria-label={NAMES[tab]}>
          <Guard key={tab} name={`The ${NAMES[tab]} view`}>
            <Later />
          </Guard>
        </div>
      )}
    </main>
  );
}
