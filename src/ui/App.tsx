import { type ReactElement, lazy, useLayoutEffect } from 'react';
import { leaveBrokenLink, useBrokenLink } from '../state/address';
import { EMBED } from '../state/embed';
import { useImporting } from '../state/importing';
import { useIsDark } from '../state/theme';
import { useTrades } from '../state/trades';
import { Panel } from './controls/Panel';
import { Brand, Header } from './Header';
import { Main } from './Main';
import { Guard } from './parts/Guard';
import { Notices } from './parts/Notices';
import { firstCalm, firstDrawing } from './plots/draw-queue';

const Frame = lazy(() => import('./embed/Frame'));
const ImportDialog = lazy(() => import('./views/import/ImportDialog'));
const TradesDialog = lazy(() => import('./views/import/TradesDialog'));
/** Printing cannot wait for code, so it is fetched once the first plot is up. */
const Report = lazy(() => Promise.race([firstDrawing, firstCalm]).then(() => import('./views/report/Report')));

function Importer(): ReactElement | null {
  const target = useImporting((state) => state.target);
  const hasTrades = useTrades((state) => state.isOpen);
  return target || hasTrades ? (
    <div className="floating">
      <Guard name="The import dialog">{target ? <ImportDialog target={target} /> : <TradesDialog />}</Guard>
    </div>
  ) : null;
}

export function App(): ReactElement {
  const problem = useBrokenLink((state) => state.problem);
  const isDark = useIsDark();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  }, [isDark]);
  if (EMBED) {
    return (
      <Guard name="The plot">
        <Frame embed={EMBED} />
      </Guard>
    );
  }
  if (problem) {
    return (
      <main className="broken-link">
        <Brand />
        <p role="alert">{problem}</p>
        <button type="button" className="primary" onClick={leaveBrokenLink}>
          Open the paper's example instead
        </button>
      </main>
    );
  }
  return (
    <>
      <div className="for-print">
        <Guard name="The report">
          <Report />
        </Guard>
      </div>
      <div className="app">
        <button type="button" className="skip" onClick={() => document.querySelector('main')?.focus()}>
          Skip to the plots
        </button>
        <Header />
        <Guard name="The panel of inputs">
          <Panel />
        </Guard>
        <Guard name="The plots">
          <Main />
        </Guard>
        <Importer />
        <Notices />
      </div>
    </>
  );
}
