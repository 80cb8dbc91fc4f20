// The page as it is in someone else's frame: one plot, a few sliders, and the way to the rest.
import { Fragment, type ReactElement, useEffect, useState } from 'react';
import { linkTo, useBrokenLink } from '../../state/address';
import { useDocument } from '../../state/document';
import type { Embed } from '../../state/embed';
import { useInputs } from '../../state/inputs';
import { useActivity } from '../../state/resource';
import { useSurface } from '../../state/results';
import { isRunning } from '../../state/status';
import { snapshot } from '../../state/stored';
import { useView } from '../../state/view';
import { summaryOf } from '../faults';
import { Guard } from '../parts/Guard';
import { Notices } from '../parts/Notices';
import { firstCalm } from '../plots/draw-queue';
import { Stage } from '../plots/stage';
import { useSubject } from '../subject';
import { LATER_VIEWS } from '../views';
import { ExploreView } from '../views/explore/ExploreView';
import './embed.css';
import { useOfferedSliders } from './sliders';

/** It has the reader's own changes. They are packed only when it is about to be used, so that a drag does not pay for it. */
function FullPageLink(): ReactElement {
  const update = ({ currentTarget }: { currentTarget: HTMLAnchorElement }): void => {
    if (!useBrokenLink.getState().problem) currentTarget.href = linkTo(snapshot());
  };
  return (
    <a href={location.pathname + location.hash} target="_blank" onPointerDown={update} onFocus={update}>
      Open in Thetascope
    </a>
  );
}

function Heading(): ReactElement {
  const title = useDocument((document) => document.title);
  const name = useSubject();
  const [start] = useState(useDocument.getState);
  const isChanged = useDocument(({ terms, choice }) => terms !== start.terms || choice !== start.choice);
  return (
    <>
      <h1>{title || name}</h1>
      {isChanged && (
        <button type="button" onClick={() => useDocument.setState(start, true)}>
          Reset
        </button>
      )}
    </>
  );
}

function Sliders({ plot, sliders }: Embed): ReactElement {
  const offered = useOfferedSliders(plot);
  const fault = useSurface((surface) => surface.fault);
  const problem = useInputs(({ written }) => fault && summaryOf(fault, written));
  return (
    <>
      <div className="frame-sliders">
        {sliders.map((id) => (
          <Fragment key={id}>{offered.find((each) => each.id === id)?.slider}</Fragment>
        ))}
      </div>
      {problem && (
        <p className="fault" role="alert">
          Not priced. {problem}
        </p>
      )}
    </>
  );
}

/** What stands in the plot's place until it comes. */
function Waiting({ plot }: Pick<Embed, 'plot'>): ReactElement {
  const [isLoaded, setIsLoaded] = useState(false);
  useEffect(() => void firstCalm.then(() => setIsLoaded(true)), []);
  const isWorking = useActivity(isRunning);
  return (
    <p className="placeholder">
      {isLoaded && !isWorking ? `This scenario has no plot “${plot.slice(0, 40)}”.` : 'Loading…'}
    </p>
  );
}

export default function Frame({ embed }: { embed: Embed }): ReactElement {
  const problem = useBrokenLink((state) => state.problem);
  const tab = useView((view) => view.tab);
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const View = tab === 'explore' ? ExploreView : LATER_VIEWS[tab];
  return (
    <main className="frame">
      <div className="frame-head">
        {!problem && <Heading />}
        <FullPageLink />
      </div>
      {problem ? (
        <p className="placeholder fault" role="alert">
          {problem}
        </p>
      ) : (
        <>
          <div className="stage" ref={setStage} />
          <Waiting plot={embed.plot} />
          <Sliders {...embed} />
          <Notices />
          <div className="backstage">
            <Stage value={stage}>
              <Guard name="The plot">{stage && <View />}</Guard>
            </Stage>
          </div>
        </>
      )}
    </main>
  );
}
