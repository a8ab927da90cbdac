// What a reader may change in a figure or an exercise. An instructor can lock or hide each part.

import { html, nothing } from 'lit';
import * as v from 'valibot';

export const ACCESSES = ['shown', 'locked', 'hidden'] as const;
export type Access = (typeof ACCESSES)[number];
export const accessSchema = v.optional(v.picklist(ACCESSES));

export const isOpen = (access: Access = 'shown'): boolean => access === 'shown';

/** A locked part can be read but not used. */
export function guarded(access: Access | undefined, part: unknown): unknown {
  if (isOpen(access)) return part;
  return access === 'locked' ? html`<fieldset class="locked" disabled>${part}</fieldset>` : nothing;
}
