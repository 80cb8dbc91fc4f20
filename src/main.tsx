import { createRoot } from 'react-dom/client';
import { followAddress, openAddressOnce } from './state/address';
import { EMBED } from './state/embed';
import { App } from './ui/App';
import { keepForOffline } from './ui/offline';
import { listenToFiles, listenToGestures } from './ui/page-events';
import { firstCalm } from './ui/plots/draw-queue';
import './ui/styles/base.css';
import './ui/styles/controls.css';
import './ui/styles/layout.css';
import './ui/styles/views.css';
import './ui/styles/readout.css';
import './ui/styles/explore.css';
import './ui/styles/terms.css';
import './ui/styles/status.css';

if (EMBED) openAddressOnce();
else {
  followAddress();
  listenToFiles();
  void keepForOffline(firstCalm);
}
listenToGestures();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
