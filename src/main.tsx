import { createRoot } from 'react-dom/client';
import { followAddress } from './state/address';
import { App } from './ui/App';
import { keepForOffline } from './ui/offline';
import { listenToPage } from './ui/page-events';
import { firstCalm } from './ui/plots/draw-queue';
import './ui/styles/base.css';
import './ui/styles/controls.css';
import './ui/styles/layout.css';
import './ui/styles/views.css';
import './ui/styles/readout.css';
import './ui/styles/explore.css';
import './ui/styles/terms.css';
import './ui/styles/status.css';

followAddress();
listenToPage();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
void keepForOffline(firstCalm);
