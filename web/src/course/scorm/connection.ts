// Whether the server that the package came from can still be reached.

const TIMEOUT_MS = 10_000;

/** Asks for the headers of the package's own page. */
function isReachable(): Promise<boolean> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  return fetch(location.href, { method: 'HEAD', cache: 'no-store', signal }).then(
    ({ status }) => status < 500,
    () => false,
  );
}

export class Connection {
  /** Where a policy forbids the request, its failure says nothing. */
  private hasWorked = isReachable();

  async isLost(): Promise<boolean> {
    const [before, now] = await Promise.all([this.hasWorked, isReachable()]);
    this.hasWorked = Promise.resolve(before || now);
    return before && !now;
  }
}
