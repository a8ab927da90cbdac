import { isOpen } from '../base/access';
import type { Declaration } from './declaration';
import { fullPath } from './paths';
import type { Scene } from './scene';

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
