// A check of a figure stops at its first mistake. To find the others, the part at fault is taken out.

import { isTree, valueAt, withValue, type Tree } from '../base/paths';
import { Mistakes } from './errors';
import { checkFigure, type BuildContext, type CheckedFigure } from './figures';
import type { YamlBlock } from './yaml';

const MOST_ROUNDS = 12;

/** What is put in the place of a faulty part, so that the other parts keep their paths. */
function without(fields: Tree, path: string): Tree | undefined {
  if (path === 'id') return { ...fields, id: 'figure' };
  if (path === 'caption') return { ...fields, caption: '' };
  const [item] = /^(views|controls)\.\d+/.exec(path) ?? [];
  if (item?.startsWith('controls'))
    return withValue(fields, item, {
      choices: ['a', 'b'].map((label) => ({ label, set: { at: 'end' } })),
    });
  if (item) return withValue(fields, item, 'pseudocode');

  const keys = path.split('.');
  const last = keys.pop() ?? '';
  const holder = keys.length > 0 ? valueAt(fields, keys.join('.')) : fields;
  const isEssential =
    /^(spec|problem|method|name|builtin|model|formula|start|data|set|runs|views)$/.test(last);
  if (isEssential || !isTree(holder) || !(last in holder)) return undefined;
  const rest = Object.fromEntries(Object.entries(holder).filter(([key]) => key !== last));
  return keys.length > 0 ? withValue(fields, keys.join('.'), rest) : rest;
}

/** As `checkFigure`, but its error has all the mistakes that do not follow from one another. */
export function checkWholeFigure(block: YamlBlock, context: BuildContext): CheckedFigure {
  const mistakes = new Mistakes();
  const removed: string[] = [];
  let fields: Tree | undefined = block.fields;
  for (let round = 0; fields && round < MOST_ROUNDS; round++) {
    let faulty = '';
    const errorAt: YamlBlock['errorAt'] = (path, message) =>
      block.errorAt((faulty = path), message);
    try {
      const figure = checkFigure({ ...block, fields, errorAt }, context);
      if (round === 0) return figure;
      break;
    } catch (error) {
      const { message } = error as Error;
      const part = /^(views|controls)\.\d+/.exec(faulty)?.[0] ?? faulty;
      const follows =
        round > 0 &&
        (!faulty ||
          valueAt(block.fields, part) === undefined ||
          removed.some(
            (path) =>
              path === part ||
              (path.includes('.') && message.includes(path.replace(/^spec\./, ''))),
          ));
      if (!follows) mistakes.add(error);
      if (removed.includes(part)) break;
      removed.push(part);
      fields = without(fields, faulty);
    }
  }
  mistakes.throwIfAny();
  throw block.errorAt('', 'This figure cannot be drawn.');
}
