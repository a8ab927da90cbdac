/** A browser may begin to read a download well after the click. */
const DOWNLOAD_MS = 60_000;

export function save(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** Some words as the stem of a file's name, on any system. */
export function stemOf(words: string, fallback: string): string {
  const parts = words.toLowerCase().match(/[\p{L}\p{M}\d]+/gu) ?? [fallback];
  return [...parts.join('-')].slice(0, 60).join('');
}
