// Puts exercises into pages: where a fence asks for one, and otherwise in a closing section.

import * as v from 'valibot';
import type { ListedExercise, PlacedExercise } from '../course/grades/exercise-list';
import type { Mistakes } from './errors';
import type { CheckedExercise } from './exercises';
import { parse, type Token } from './markdown';
import { checkedFields, readYaml } from './yaml';

const fenceSchema = v.strictObject({ id: v.string() });

const isFence = (token: Token): boolean =>
  token.type === 'fence' && token.info.trim() === 'exercise';

function headingAt(tokens: Token[], title: RegExp): number {
  return tokens.findIndex(
    ({ type, tag }, i) =>
      type === 'heading_open' && tag === 'h2' && title.test(tokens[i + 1]?.content ?? ''),
  );
}

/** Gives `count` new places, in the page's own "Exercises" section if it has one. */
function addSection(tokens: Token[], count: number): Token[] {
  if (count === 0) return [];
  const own = headingAt(tokens, /^exercises$/i);
  const end =
    own < 0
      ? headingAt(tokens, /^further reading$/i)
      : tokens.findIndex(({ type, tag }, i) => i > own && type === 'heading_open' && tag === 'h2');
  const added = parse((own < 0 ? '## Exercises\n' : '') + '```exercise\n```\n'.repeat(count));
  tokens.splice(end < 0 ? tokens.length : end, 0, ...added);
  return added.filter(isFence);
}

function exerciseHtml({ label, declaration }: PlacedExercise): string {
  const json = JSON.stringify(declaration).replaceAll('<', '\\u003c');
  return `<descent-exercise id="exercise-${String(declaration.id)}" label="${label}"><script type="application/json">${json}</script></descent-exercise>\n`;
}

/** Replaces the fences among `tokens`, and gives the page's exercises in order. */
export function placeExercises(
  tokens: Token[],
  { file, address, chapter }: { file: string; address: string; chapter?: number },
  all: CheckedExercise[],
  mistakes: Mistakes,
): PlacedExercise[] {
  const fenced = new Map<Token, CheckedExercise>();
  const isPlaced = (exercise: CheckedExercise): boolean => [...fenced.values()].includes(exercise);
  for (const token of tokens.filter(isFence)) {
    mistakes.attempt(() => {
      const block = readYaml(token.content, file, (token.map?.[0] ?? 0) + 2);
      const { id } = checkedFields(fenceSchema, block);
      const exercise = all.find((each) => each.id === id);
      if (!exercise) throw block.errorAt('id', `No file in exercises/ has the id "${id}".`);
      if (isPlaced(exercise)) throw block.errorAt('id', `"${id}" is on this page already.`);
      fenced.set(token, exercise);
    });
  }
  const rest = all.filter((exercise) => exercise.home === address && !isPlaced(exercise));
  addSection(tokens, rest.length).forEach((token, i) =>
    fenced.set(token, rest[i] as CheckedExercise),
  );

  return tokens
    .filter((token) => fenced.has(token))
    .map((token, i) => {
      const { declaration } = fenced.get(token) as CheckedExercise;
      const label = `Exercise ${chapter === undefined ? '' : `${chapter}.`}${i + 1}`;
      Object.assign(token, { type: 'html_block', content: exerciseHtml({ label, declaration }) });
      return { label, declaration };
    });
}

/** An exercise that is on several pages is listed under its own, or else the first. */
export function listExercises(
  pages: (ListedExercise['page'] & { exercises: PlacedExercise[] })[],
  all: CheckedExercise[],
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
