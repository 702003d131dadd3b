// Keeps one release for use offline. The build puts `release` in front: its name, and its files' addresses.
//
// The page itself comes from the network while there is one, and names its release in each address that it loads.
// So a new release shows at the next visit, and a page never runs with another release's files.

const scope = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));
const prefix = `earshot ${scope.registration.scope} `;
const patienceMs = 3000;

async function keepRelease() {
  const cache = await caches.open(prefix + release.name);
  await cache.addAll(release.files.map((file) => new Request(file, { cache: "no-cache" })));
  await scope.skipWaiting();
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + release.name);
  await Promise.all(others.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const cache = await caches.open(prefix + release.name);
  const address = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  if (address !== scope.registration.scope) return (await cache.match(request)) ?? fetch(request);
  const kept = await cache.match("./");
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, patienceMs, kept));
  return Promise.race([fresh.then((response) => (response.status < 400 ? response : kept)).catch(() => kept), late]);
}

scope.addEventListener("install", (event) => event.waitUntil(keepRelease()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
scope.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
