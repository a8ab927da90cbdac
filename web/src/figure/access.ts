// What a reader may change in a figure. An instructor can lock or hide each part.

import { html, nothing } from 'lit';
import * as v from 'valibot';
import type { Declaration } from './declaration';
import { fullPath } from './paths';
import type { Scene } from './scene';

export const ACCESSES = ['shown', 'locked', 'hidden'] as const;
export type Access = (typeof ACCESSES)[number];
export const accessSchema = v.optional(v.picklist(ACCESSES));

export const isOpen = (access: Access = 'shown'): boolean => access === 'shown';

/** A locked part can be read but not used. */
export function guarded(access: Access | undefined, part: unknown): unknown {
  if (isOpen(access)) return part;
  return access === 'locked' ? html`<fieldset class="locked" disabled>${part}</fieldset>` : nothing;
}

function isFixed({ controls, dragging }: Declaration, path: string): boolean {
  if (!isOpen(dragging) && !path.startsWith('views.')) return true;
  const within = (inner: string, outer: string): boolean => `${inner}.`.startsWith(`${outer}.`);
  return controls
    .flatMap(({ access, set }) => (isOpen(access) ? [] : set))
    .map(fullPath)
    .some((fixed) => within(fixed, path) || within(path, fixed));
}

/** The scene as views get it: no drag or click undoes a lock. */
export function restricted(scene: Scene): Scene {
  const { declaration } = scene;
  return {
    ...scene,
    set: (path, value) => isFixed(declaration, fullPath(path)) || scene.set(path, value),
    seek: (moment) => scene.seek(isOpen(declaration.transport) ? moment : scene.moment),
  };
}
