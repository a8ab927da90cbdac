// What the playground's links and an embedding's have in common: the hash #vN=PAYLOAD.

export interface LinkFormat {
  version: number;
  /** In characters. */
  longest: number;
  /** What to say of a hash that is no such link. */
  whenForeign: string;
}

/** Throws an `Error` whose message is for the reader. Some editors escape the equals sign. */
export function payloadOf(hash: string, format: LinkFormat): string {
  const [, version, payload = ''] = /^#v([1-9]\d{0,5})(?:=|%3D)(.*)$/s.exec(hash) ?? [];
  if (!version) throw new Error(format.whenForeign);
  if (Number(version) > format.version) {
    throw new Error(
      `This link needs a newer Descent Lab: it is of version ${version}, and this page reads version ${format.version}.`,
    );
  }
  if (hash.length > format.longest) {
    throw new Error(
      `This link is too long: it has ${hash.length} characters, and the limit is ${format.longest}.`,
    );
  }
  return payload;
}

export function damaged(cause: unknown): never {
  throw new Error('This link is damaged: part of it may have been lost in copying.', { cause });
}
