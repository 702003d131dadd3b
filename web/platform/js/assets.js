/** Names the release in each address, so that no cache can mix two. Empty in the single-file build. */
const releaseQuery = document.currentScript?.getAttribute("src")?.replace(/^[^?]*/, "") ?? "";

/** @param {string} name Of a file of the site. The single-file build has none. */
export const addressOf = (name) => (releaseQuery ? name + releaseQuery : undefined);

/** Lets the site work offline. Without this it still works, so a refusal is no error. */
export function keepForOffline() {
  if (releaseQuery) navigator.serviceWorker?.register("service-worker.js").catch(() => {});
}

/**
 * A file of the site. The single-file build carries each inside the page.
 * @param {string} name
 * @returns {Promise<Bytes>}
 */
export async function loadAsset(name) {
  const inline = document.getElementById(name)?.textContent;
  if (inline) {
    const text = atob(inline);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  }
  if (location.protocol === "file:") {
    throw new Error("this page needs a web server. To work without one, open earshot.html instead");
  }
  const response = await fetch(name + releaseQuery);
  if (!response.ok) throw new Error(`${name} could not be loaded (status ${response.status})`);
  return new Uint8Array(await response.arrayBuffer());
}
