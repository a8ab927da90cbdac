// The address at which students reach the site, which need not be the one that is open.

const KEY = 'descent-lab:site-address:1';

const PRIVATE_HOST =
  /(^|\.)(localhost|local)\.?$|^(0|10|127|169\.254|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2,3}$|^\[(::1?\]|f[cde])/;

export function isPublic(site: string): boolean {
  const { protocol, hostname } = new URL(site);
  return /^https?:$/.test(protocol) && !PRIVATE_HOST.test(hostname);
}

/** Safari has `URL.canParse` only from version 17. */
function parsedUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** The site's folder, from its own address or any page's. Throws an `Error` for the instructor. */
export function siteFolder(typed: string): string {
  const text = typed.trim();
  const whole = /^[a-z][a-z\d+-]*:(?!\d)/i.test(text) ? text : `https://${text}`;
  const url = !/\s/.test(text) && parsedUrl(whole);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error('That is no web address. Give one such as https://example.edu/descent-lab/.');
  return url.origin + url.pathname.replace(/\/[^/]*\.html?$|\/?$/, '/');
}

// Sandboxed frames refuse storage; the address must then be typed each time.

export function rememberedAddress(): string {
  try {
    return localStorage.getItem(KEY) ?? '';
  } catch {
    return '';
  }
}

export function rememberAddress(typed: string): void {
  try {
    localStorage.setItem(KEY, typed);
  } catch {
    return;
  }
}
