// What the dialog offers for the element whose button was pressed.

import { ACCESSES, type Access } from '../figure/access';
import { resolveControl } from '../figure/controls';
import type { DescentFigure } from '../figure/element';
import type { Tree } from '../figure/paths';
import { captionOf } from './caption';
import type { Setup } from './setup';

/** Something that can be locked or hidden, by setting a path in the declaration. */
export interface Part {
  /** Markup. */
  label: string;
  path: string;
  accesses: readonly Access[];
}

export interface Subject {
  kind: Setup['kind'];
  title: string;
  /** As the element stands now. */
  declaration: Tree;
  parts: Part[];
}

function titleOf(element: Element): string {
  const page = document.querySelector('h1')?.textContent ?? 'Descent Lab';
  return element.id ? `${page}: ${element.id.replaceAll('-', ' ')}` : page;
}

function figureSubject(figure: DescentFigure): Subject {
  const { model } = figure;
  const scene = model?.scene();
  if (!model || !scene || model.error) throw new Error('Mend the figure before embedding it.');
  const part = (label: string, path: string): Part => ({ label, path, accesses: ACCESSES });
  const setting = { ...scene, catalogue: scene.client.catalogue };
  const controls = scene.declaration.controls.map((_, i) =>
    part(resolveControl(i, setting).label || `Choice ${i + 1}`, `controls.${i}.access`),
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

export function subjectOf(element: HTMLElement): Subject {
  return figureSubject(element as DescentFigure);
}
