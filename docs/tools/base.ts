/**
 * The path that the site is served under, with a slash at each end. It comes from `DOCS_BASE`, such as `/bitonic/` for
 * a project on GitHub Pages, and is `/` without it.
 */
export function siteBase(setting = process.env.DOCS_BASE ?? ''): string {
  const folders = setting.split('/').filter(Boolean);
  if (folders.some((folder) => !/^(?!\.+$)[\w.~-]+$/.test(folder))) {
    throw new RangeError(`DOCS_BASE must be a path such as /bitonic/, with no host; got '${setting}'.`);
  }
  return ['', ...folders, ''].join('/');
}
