import { createRoot } from 'react-dom/client';
import { followAddress } from './state/address';
import { App } from './ui/App';
import { keepForOffline } from './ui/offline';
import { listenToPage } from './ui/page-events';
import { firstDrawing } from './ui/plots/draw-queue';
import './ui/styles/base.css';
import './ui/styles/controls.css';
import './ui/styles/layout.css';
import './ui/styles/views.css';
import './ui/styles/explore.css';

followAddress();
listenToPage();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
// Fetching every file for use offline would compete with the first plots.
void firstDrawing.then(() => setTimeout(keepForOffline, 4000));
