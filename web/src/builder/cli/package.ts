// The installed package. The command runs as build/package/descent-lab.mjs inside it.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { SharedAssets } from '../site';

export const inPackage = (path: string): string =>
  fileURLToPath(new URL(path, new URL('../../', import.meta.url)));

const readJson = <Value>(path: string): Value => JSON.parse(readFileSync(inPackage(path), 'utf8'));

export const packageVersion = (): string => readJson<{ version: string }>('package.json').version;

export function readSharedAssets(): SharedAssets {
  const paths = readJson<string[]>('build/package/shared-assets.json');
  return {
    files: new Map(paths.map((path) => [path, readFileSync(inPackage(`dist/${path}`))])),
    content: inPackage('content'),
  };
}
