const storageKey = "earshot-theme";

/**
 * Storage may be refused, and the theme then lasts as long as the page.
 * @template T
 * @param {(storage: Storage) => T} use
 * @returns {T | undefined}
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/**
 * Takes the system's theme whenever that changes. In between, the user may pick the other one, which outlasts a reload.
 * @param {(dark: boolean) => void} onChange
 * @returns {() => void} Switches the theme.
 */
export function connectTheme(onChange) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let dark = false;
  /** @param {boolean} next */
  const apply = (next) => {
    dark = next;
    const name = dark ? "dark" : "light";
    document.documentElement.dataset.theme = name;
    withStorage((storage) =>
      dark === system.matches ? storage.removeItem(storageKey) : storage.setItem(storageKey, name),
    );
    onChange(dark);
  };
  system.addEventListener("change", () => apply(system.matches));
  const picked = withStorage((storage) => storage.getItem(storageKey));
  apply(picked ? picked === "dark" : system.matches);
  return () => apply(!dark);
}
