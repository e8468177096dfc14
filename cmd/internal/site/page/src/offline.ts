// The service worker, which keeps the site for when there is no network.

interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}
interface Fetch extends Lasting {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

const home = new URL(".", location.href).href;
const engine = new URL(new URLSearchParams(location.search).get("engine") ?? "", home).href;
const store = () => caches.open(`lucarne ${home}`);

async function keep() {
  const cache = await store();
  await cache.addAll([home, engine]);
  for (const old of await cache.keys()) if (old.url !== home && old.url !== engine) await cache.delete(old);
}

/** The page comes from the network while there is one, so that a teacher's changes show. */
async function page(request: Request) {
  const cache = await store();
  try {
    const response = await fetch(request);
    if (response.ok) await cache.put(home, response.clone());
    return response;
  } catch {
    return (await cache.match(home)) ?? Response.error();
  }
}

addEventListener("install", (event) => {
  void (self as unknown as { skipWaiting(): Promise<void> }).skipWaiting();
  (event as Lasting).waitUntil(keep());
});

addEventListener("fetch", (plain) => {
  const event = plain as Fetch;
  const address = event.request.url.replace(/[?#].*/, "");
  if (address === engine) event.respondWith(store().then(async (cache) => (await cache.match(engine)) ?? fetch(event.request)));
  else if (address === home || address === `${home}index.html`) event.respondWith(page(event.request));
});
