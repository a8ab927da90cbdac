// Puts exercises into pages: where a fence asks for one, and otherwise in a closing section.

import * as v from 'valibot';
import type { ListedExercise, PlacedExercise } from '../course/grades/exercise-list';
import type { Mistakes } from './errors';
import { sectionAt } from './document/headings';
import { numberOf } from './document/numbering';
import type { DeclaredExercise } from './exercises';
import { blockOf, elementOf, isFence, setDeclaration } from './fences';
import { inlineToken, makeToken, wrapped, type Token } from './markdown/tokens';
import { checkedFields } from './yaml';

const fenceSchema = v.strictObject({ id: v.string() });

/** Each exercise of a page in order, with the tokens of its element. */
export type ExercisePlaces = Map<DeclaredExercise, Token[]>;

export function unnumberedHeading(title: string): Token[] {
  const tokens = wrapped('h2', {}, [inlineToken(title)], 'heading');
  for (const token of tokens) {
    token.block = true;
    token.meta = { attributes: { classes: ['unnumbered'], values: {} } };
  }
  return tokens;
}

/** Gives `count` new places, in the page's own "Exercises" section if it has one. */
function addSection(blocks: Token[], count: number, closing: RegExp): Token[] {
  if (count === 0) return [];
  const own = sectionAt(blocks, /^exercises$/i);
  const end = own < 0 ? sectionAt(blocks, closing) : sectionAt(blocks, /^/, own + 3);
  const fences = Array.from({ length: count }, () => makeToken('fence'));
  blocks.splice(
    end < 0 ? blocks.length : end,
    0,
    ...(own < 0 ? unnumberedHeading('Exercises') : []),
    ...fences,
  );
  return fences;
}

/** Replaces the fences among `blocks`. Those of `own` that have none go before the `closing` section. */
export function placeExercises(
  blocks: Token[],
  { all, own, closing }: { all: DeclaredExercise[]; own: DeclaredExercise[]; closing: RegExp },
  mistakes: Mistakes,
): ExercisePlaces {
  const fenced = new Map<Token, DeclaredExercise>();
  const isPlaced = (exercise: DeclaredExercise): boolean => [...fenced.values()].includes(exercise);
  for (const token of blocks.filter((each) => isFence(each, 'exercise'))) {
    mistakes.attempt(() => {
      const block = blockOf(token);
      const { id } = checkedFields(fenceSchema, block);
      const exercise = all.find((each) => each.id === id);
      if (!exercise) throw block.errorAt('id', `No file in exercises/ has the id "${id}".`);
      if (isPlaced(exercise)) throw block.errorAt('id', `"${id}" is on this page already.`);
      fenced.set(token, exercise);
    });
  }
  const rest = own.filter((exercise) => !isPlaced(exercise));
  addSection(blocks, rest.length, closing).forEach((token, i) =>
    fenced.set(token, rest[i] as DeclaredExercise),
  );

  const places: ExercisePlaces = new Map();
  for (const fence of blocks.filter((token) => fenced.has(token))) {
    const exercise = fenced.get(fence) as DeclaredExercise;
    const element = elementOf(fence, 'exr', `exercise-${exercise.id}`);
    blocks.splice(blocks.indexOf(fence), 1, ...element);
    places.set(exercise, element);
  }
  return places;
}

/** Call it once the page is numbered and the declarations are final. */
export function declareExercises(places: ExercisePlaces): PlacedExercise[] {
  return [...places].map(([{ declaration }, element]) => {
    const label = `Exercise ${numberOf(element[0] as Token)}`;
    element[0]?.attrSet('label', label);
    setDeclaration(element, declaration);
    return { label, declaration };
  });
}

/** An exercise that is on several pages is listed under its own, or else the first. */
export function listExercises(
  pages: (ListedExercise['page'] & { exercises: PlacedExercise[] })[],
  all: DeclaredExercise[],
  mistakes: Mistakes,
): ListedExercise[] {
  const placed = pages.flatMap(({ address, title, chapter, exercises }) =>
    exercises.map((exercise) => ({ ...exercise, page: { address, title, chapter } })),
  );
  const chosen = all.map(({ declaration, home, block }) => {
    const places = placed.filter((each) => each.declaration === declaration);
    const message = `The course has no page ${home}, and no fence places this exercise.`;
    if (places.length === 0) mistakes.add(block.errorAt('id', message));
    return places.find(({ page }) => page.address === home) ?? places[0];
  });
  return placed.filter((each) => chosen.includes(each));
}
