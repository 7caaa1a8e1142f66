/** The driver app's service worker. It keeps the app's own files, and leaves the API alone. */
declare const self: ServiceWorkerGlobalScope;

/** The build fills this in. */
declare const BUILT_FILES: string[];

const CACHE = "arcfleet-drive";
const PAGE = "/drive/";
const FILES = [...BUILT_FILES, PAGE, "/drive/manifest.json", "/drive/icon-192.png", "/icon.svg"];

self.addEventListener("install", (event) => {
  event.waitUntil(install());
});

self.addEventListener("activate", (event) => {
  event.waitUntil(activate());
});

// The cache comes first: with one bar of signal, a request hangs for longer than a driver can wait.
self.addEventListener("fetch", (event) => {
  const path = new URL(event.request.url).pathname;
  if (event.request.method === "GET" && FILES.includes(path)) {
    event.respondWith(caches.match(path, { ignoreVary: true }).then((kept) => kept ?? fetch(event.request)));
  }
});

async function install(): Promise<void> {
  await (await caches.open(CACHE)).addAll(FILES);
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) {
    if (!FILES.includes(new URL(request.url).pathname)) await cache.delete(request);
  }
  await self.clients.claim();
}

export {};
