import { notify } from '../state/notices';

/** A new release installs in the background, and is used from the next load on. Fetching every file waits for `calm`. */
export async function keepForOffline(calm: Promise<unknown>): Promise<void> {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  let hadRelease = serviceWorker.controller !== null;
  serviceWorker.addEventListener('controllerchange', () => {
    if (hadRelease)
      notify('A new release is ready.', { lasting: true, action: { label: 'Reload', run: () => location.reload() } });
    hadRelease = true;
  });
  await calm;
  try {
    const registration = await serviceWorker.register('./sw.js');
    // Offline, there is no release to find.
    const look = (): unknown => document.hidden || registration.update().catch(() => {});
    document.addEventListener('visibilitychange', look);
    look();
  } catch {
    // Some private windows allow no service worker. The page then works online only.
  }
}
