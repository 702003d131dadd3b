/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export const onClick = (id, action) => element(id, HTMLElement).addEventListener("click", action);

export const canvas = element("canvas", HTMLCanvasElement);
