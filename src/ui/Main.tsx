import { type KeyboardEvent, type ReactElement } from 'react';
import { useDocument } from '../state/document';
import { setField } from '../state/edits';
import { useInputs } from '../state/inputs';
import { presetOf } from '../state/presets';
import { useSurface } from '../state/results';
import { TABS, setView, useView } from '../state/view';
import { marketFacts, parametersOf, phraseOf } from './describe';
import { summaryOf, unreadText } from './faults';
import { Guard } from './parts/Guard';
import { useSubject } from './subject';
import { LATER_VIEWS } from './views';
import { ExploreView } from './views/explore/ExploreView';

const NAMES = {
  explore: 'Explore',
  position: 'Position',
  method: 'Method',
  race: 'Race',
  table: 'Table',
  check: 'Check',
};

function Heading(): ReactElement {
  const title = useDocument((document) => document.title);
  const name = useSubject();
  return <h2>{title ? `${title} · ${name}` : name}</h2>;
}

/** What the numbers below are of, or else why there are none. */
function Subtitle(): ReactElement {
  const inputs = useInputs();
  const fault = useSurface((surface) => surface.fault);
  const unread = useDocument((document) => unreadText(Object.keys(document.unread), inputs.written));
  const isOfPosition = useView(({ tab }) => tab === 'position');
  if (fault) {
    return (
      <p className="subtitle fault" role="alert">
        Not priced. {summaryOf(fault, inputs.written)}{' '}
        {fault.field === 'method' && (
          <button type="button" onClick={() => setField('method', 'auto')}>
            Use auto
          </button>
        )}
      </p>
    );
  }
  if (unread) return <p className="subtitle fault">{unread}</p>;
  // The legs have their own table, and a preset's line is about the surface.
  if (isOfPosition) return <p className="subtitle">{marketFacts(inputs.written).map(phraseOf).join(' · ')}</p>;
  return <p className="subtitle">{presetOf(inputs)?.line ?? parametersOf(inputs.written).join(' · ')}</p>;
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
        <Subtitle />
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
