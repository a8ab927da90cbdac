// Posing an exercise stops at its first mistake. To find the others, the part at fault is taken out.

import { valueAt, withValue, type Tree } from '../base/paths';

const TEXT = /^(title|prompt|solution|hints\.\d+|options\.\d+\.(text|feedback))$/;
const SHARED = ['version', 'id', 'title', 'let', 'where', 'prompt', 'figure', 'hints', 'solution'];
const OPTIONAL = /^(after|reveal|access|penalty|tolerance|label|mistakes)\b/;

/** The exercise without what is wrong at `path`, or nothing if the rest depends on that. */
export function withoutFault(
  declaration: Tree,
  path: string,
  isUnknownField: boolean,
): Tree | undefined {
  const only = (keep: (key: string) => boolean): Tree =>
    Object.fromEntries(Object.entries(declaration).filter(([key]) => keep(key)));
  const [field = ''] = path.split('.');
  if (TEXT.test(path))
    return valueAt(declaration, path) === '-' ? undefined : withValue(declaration, path, '-');
  if ((isUnknownField && path === field) || OPTIONAL.test(path))
    return only((key) => key !== field);
  // A question that cannot be posed gives way to one that can, so that the texts are still read.
  if (!field || SHARED.includes(field) || declaration.answer === 1) return undefined;
  return { ...only((key) => SHARED.includes(key)), kind: 'number', answer: 1 };
}
