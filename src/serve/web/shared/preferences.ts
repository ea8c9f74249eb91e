// These belong to the reader and not to a link, so they are kept outside the URL.
const THEME_KEY = 'runnertap.theme';
const NO_WRAP_KEY = 'runnertap.no-wrap';

export function applyTheme(): void {
  document.documentElement.dataset.theme = localStorage.getItem(THEME_KEY) ?? 'system';
}

export function switchTheme(): void {
  if (localStorage.getItem(THEME_KEY)) localStorage.removeItem(THEME_KEY);
  else localStorage.setItem(THEME_KEY, matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark');
  applyTheme();
}

export function wrapsLines(): boolean {
  return localStorage.getItem(NO_WRAP_KEY) === null;
}

export function setWrapsLines(wraps: boolean): void {
  if (wraps) localStorage.removeItem(NO_WRAP_KEY);
  else localStorage.setItem(NO_WRAP_KEY, '1');
}
