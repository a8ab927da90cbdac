// What the dialog offers for the element whose button was pressed.

import { ACCESSES, type Access } from '../../base/access';
import { valueAt, type Tree } from '../../base/paths';
import type { DescentExercise } from '../../elements/exercise/element';
import type { Offered } from '../../elements/exercise/offered-help';
import type { DescentFigure } from '../../elements/figure/element';
import { resolveControl } from '../../scene/controls';
import { assignmentSetup, type AssignmentPlan } from './assignment';
import { captionOf, declaredCaption } from './caption';
import { textWithTex } from './formula-source';
import type { Setup } from './setup';

/** Something that can be locked or hidden, by a path in the settings. */
export interface Part {
  /** Markup. */
  label: string;
  path: string;
  accesses: readonly Access[];
}

export interface Embeddable {
  kind: Setup['kind'] | 'assignment';
  title: string;
  /** What the `parts` are set in: a figure's declaration as it stands now, or `{access}`. */
  settings: Tree;
  parts: Part[];
  /** Whether the caption in the settings is light markup, and not Markdown. */
  isLightMarkup?: boolean;
  /** Of the numbers on show, if another student's would differ. */
  seed?: string;
  /** Whether the site has the exercises, so that a link need only name them. */
  isListed?: boolean;
  setupOf(settings: Tree, choices: Pick<Setup, 'title' | 'theme' | 'seed'>): Setup;
}

function titleOf(element: Element): string {
  const heading = document.querySelector('h1');
  const page = heading ? textWithTex(heading) : 'Descent Lab';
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
  const { caption, version } = model.declaration;
  const isLightMarkup = caption !== undefined && version === 1;
  return {
    kind: 'figure',
    title: titleOf(figure),
    settings: { ...model.declaration, caption: caption ?? captionOf(figure), at: model.at },
    isLightMarkup,
    parts: [
      ...controls,
      ...(figure.renderRoot.querySelector('.handle') ? [part('Dragging', 'dragging')] : []),
      ...(scene.timeline ? [part('Play and step', 'transport')] : []),
    ],
    setupOf: (declaration, choices) => ({
      ...choices,
      kind: 'figure',
      declarations: [
        isLightMarkup
          ? declaration
          : { ...declaration, ...declaredCaption(String(declaration.caption)) },
      ],
    }),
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
    settings: { access: declaration.access ?? {} },
    isListed: exercise.id === `exercise-${String(declaration.id)}`,
    seed: hasOwnNumbers ? exercise.progress?.seed : undefined,
    parts: [
      ...(valueAt(declaration, 'hints.0') ? [part('Hints', 'hints')] : []),
      part('Solution', 'solution'),
      part(hasOwnNumbers ? 'Try new numbers' : 'Start again', 'restart'),
    ],
    setupOf: ({ access }, choices) =>
      assignmentSetup({
        ...choices,
        access: access as Offered,
        exercises: [{ declaration, points: 1 }],
      }),
  };
}

/** An assignment whose choices have been made already. */
function embeddableAssignment(plan: AssignmentPlan): Embeddable {
  return {
    kind: 'assignment',
    title: plan.title,
    settings: {},
    parts: [],
    isListed: true,
    setupOf: (_, choices) => assignmentSetup({ ...plan, ...choices }),
  };
}

/** The asset `embed-dialog`. */
export type EmbedOpener = (source: HTMLElement | AssignmentPlan) => Promise<void>;

export function embeddableOf(source: HTMLElement | AssignmentPlan): Embeddable {
  if (!(source instanceof HTMLElement)) return embeddableAssignment(source);
  return source.matches('descent-exercise')
    ? embeddableExercise(source as DescentExercise)
    : embeddableFigure(source as DescentFigure);
}
