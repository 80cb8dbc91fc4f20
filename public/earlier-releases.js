// Part of the service worker. A new release replaces the stored files at once, but a tab that is still open loads its
// own release's views and workers as it needs them. So those files are set aside until the last such tab has gone.
const PREFIX = `thetascope-earlier ${self.registration.scope} `;

async function setAside() {
  const tabs = (await self.clients.matchAll({ includeUncontrolled: true })).map(({ id }) => id);
  const names = await caches.keys();
  // Each cache is named after the tabs that were open when it was made.
  const isUnused = (name) => name.startsWith(PREFIX) && !tabs.some((id) => name.includes(id));
  await Promise.all(names.filter(isUnused).map((name) => caches.delete(name)));

  const stored = names.find((name) => name.includes('precache') && name.endsWith(self.registration.scope));
  if (!stored || !self.registration.active) return;
  const [from, to] = await Promise.all([caches.open(stored), caches.open(PREFIX + tabs.join(' '))]);
  for (const request of await from.keys()) {
    if (request.url.includes('/assets/')) await to.put(request, await from.match(request));
  }
}

self.addEventListener('install', (event) => event.waitUntil(setAside()));
