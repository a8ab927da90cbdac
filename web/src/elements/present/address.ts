// The link to a presentation: PAGE?present, with the page's own #anchor to say where it starts.
// Released links must open for ever: see docs/presenting.md.

const FLAG = 'present';

export const asksToPresent = (): boolean => new URLSearchParams(location.search).has(FLAG);

/** Keeps the rest of the query as it was written. */
export function writeAddress(isPresenting: boolean, hash = location.hash): void {
  const others = location.search
    .slice(1)
    .split('&')
    .filter((part) => part && part.split('=')[0] !== FLAG);
  const search = (isPresenting ? [...others, FLAG] : others).join('&');
  try {
    history.replaceState(
      history.state,
      '',
      Object.assign(new URL(location.href), { search, hash }),
    );
  } catch {
    return; // A sandboxed frame has no history.
  }
}

export function anchorName(): string {
  const name = location.hash.slice(1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
