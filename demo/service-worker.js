/* global RELEASE -- the build puts it in front: a version and the list of the site's files. */
const PREFIX = 'geo-image-measure-demo-';
const CACHE = PREFIX + RELEASE.version;
const IS_LOCAL = ['localhost', '127.0.0.1'].includes(location.hostname);

self.addEventListener('install', (event) => {
  const requests = ['./', ...RELEASE.files].map((url) => new Request(url, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

// A new release waits until the tabs of the last one have closed, since they may still load its chunks.
self.addEventListener('activate', (event) => {
  const dropOld = async () => {
    for (const name of await caches.keys())
      if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
    await self.clients.claim();
  };
  event.waitUntil(dropOld());
});

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(self.registration.scope)) return;
  const cached = async () =>
    (await caches.match(request, { cacheName: CACHE, ignoreSearch: true })) ?? fetch(request);
  // On a developer's machine a rebuild should show at once. In the field, a weak network must not be waited for.
  event.respondWith(IS_LOCAL ? fetch(request).catch(cached) : cached());
});
