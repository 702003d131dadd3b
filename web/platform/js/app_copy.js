/** Tells this copy of the app from others on its host, which the browser gives the same storage. */
export const copyPath = location.pathname.replace(/\/index\.html$/, "/");
