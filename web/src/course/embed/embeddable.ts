// What the dialog offers for the element whose button was pressed.

import { ACCESSES, type Access } from '../../base/access';
import { valueAt, type Tree } from '../../base/paths';
import type { DescentExercise } from '../../elements/exercise/element';
import type { DescentFigure } from '../../elements/figure/element';
import { resolveControl } from '../../scene/controls';
import { captionOf } from './caption';
import type { Setup } from './setup';

/** Something that can be locked or hidden, by setting a path in the declaration. */
export interface Part {
  /** Markup. */
  label: string;
  path: string;
  accesses: readonly Access[];
}

export interface Embeddable {
  kind: Setup['kind'];
  title: string;
  /** As the element stands now. */
  declaration: Tree;
  parts: Part[];
  /** Of the numbers on show, if another student's would differ. */
  seed?: string;
}

function titleOf(element: Element): string {
  const page = document.querySelector('h1')?.textContent ?? 'Descent Lab';
  return element.id
    ? `${page}: ${element.id.replace(/^exercise-/, '').replaceAll('-', ' ')}`
    : page;
}

function embeddableFigure(figure: DescentFigure): Embeddable {
  const { model } = figure;
  const scene = model?.scene();
  if (!model || !scene || model.error) throw new Error('Mend the figure before embedding it.');
  const part = (label: string, path: string): Part => ({ label, path, accesses: ACCESSES });
  const context = { ...scene, catalogue: scene.client.catalogue };
  const controls = scene.declaration.controls.map((_, i) =>
    part(resolveControl(i, context).label || `Choice ${i + 1}`, `controls.${i}.access`),
  );
  return {
    kind: 'figure',
    title: titleOf(figure),
    declaration: { caption: captionOf(figure), ...model.declaration, at: model.at },
    parts: [
      ...controls,
      ...(figure.renderRoot.querySelector('.handle') ? [part('Dragging', 'dragging')] : []),
      ...(scene.timeline ? [part('Play and step', 'transport')] : []),
    ],
  };
}

function embeddableExercise(exercise: DescentExercise): Embeddable {
  const declaration = exercise.declaredJson() as Tree;
  const { hasOwnNumbers } = exercise;
  const part = (label: string, name: string): Part => ({
    label,
    path: `access.${name}`,
    accesses: ACCESSES,
  });
  return {
    kind: 'exercise',
    title: titleOf(exercise),
    declaration,
    seed: hasOwnNumbers ? exercise.progress?.seed : undefined,
    parts: [
      ...(valueAt(declaration, 'hints.0') ? [part('Hints', 'hints')] : []),
      part('Solution', 'solution'),
      part(hasOwnNumbers ? 'Try new numbers' : 'Start again', 'restart'),
    ],
  };
}

export function embeddableOf(element: HTMLElement): Embeddable {
  return element.matches('descent-exercise')
    ? embeddableExercise(element as DescentExercise)
    : embeddableFigure(element as DescentFigure);
}
