import type { Tree } from '../base/paths';
import { assetOf } from '../course/embed/reference';
import { framePage } from '../course/embed/shell';
import { withAccess } from '../elements/exercise/offered-help';
import { addAsset, type SiteFiles } from './output';

/** The scripts that an embedding starts from. */
const STARTS = ['embed', 'figure', 'exercise'];

/** Whether a script may ask for an asset: by its name, or by its folder's and one that it computes. */
function mentions(script: string, name: string): boolean {
  const folder = name.slice(0, name.indexOf('/') + 1);
  return [...'"\'`'].some(
    (quote) => script.includes(quote + name + quote) || (folder && script.includes(quote + folder)),
  );
}

/**
 * Adds embed.html, and what a page needs to make self-contained files and SCORM packages: the text of
 * each script that an embedding may load, in assets/copies, with an index of what each asks for.
 * `pageScripts` belong to the site's own pages.
 */
export function addEmbedding(files: SiteFiles, pageScripts: string[]): void {
  const all = [...files.keys()].flatMap((path) => /^assets\/(.*)\.js$/.exec(path)?.[1] ?? []);
  const unwanted = [...STARTS, 'page', 'search', 'engine-functions', ...pageScripts];
  const lazy = all.filter((name) => !unwanted.includes(name));
  const index: Record<string, string[]> = {};
  const reached = new Set(STARTS.filter((name) => all.includes(name)));
  for (const name of reached) {
    const script = String(files.get(`assets/${name}.js`));
    // Its own name would pass for a mention of its whole folder.
    const rest = script.replace(JSON.stringify(name), '');
    index[name] = lazy.filter((other) => other !== name && mentions(rest, other));
    for (const other of index[name]) reached.add(other);
    addAsset(files, `copies/${name}`, script);
  }
  addAsset(files, 'copies/index', index);
  addAsset(files, 'scorm-copy', String(files.get('assets/scorm.js') ?? ''));
  addAsset(files, 'credits', String(files.get('assets/credits.txt') ?? ''));
  files.set('embed.html', framePage('Descent Lab', ['embed']));
}

/** Adds what short links refer to. It comes after `addEmbedding`, so that no file carries it. */
export function addLinkedExercises(files: SiteFiles, declarations: Tree[]): void {
  for (const declaration of declarations) {
    for (const access of [{}, { solution: 'hidden' } as const]) {
      const name = assetOf({ exercise: String(declaration.id), access });
      addAsset(files, name, withAccess(declaration, access));
    }
  }
}
