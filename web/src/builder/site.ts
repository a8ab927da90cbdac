import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Engine } from '../engine/wasm/engine';
import { addChapterPictures } from './chapter-pictures';
import { NO_CONVENTIONS } from './conventions';
import { CourseFiles } from './course-files';
import { readDataSets } from './data';
import { readDraft, type Draft, type PageFile } from './draft';
import { addEmbedding, addLinkedExercises } from './embedding';
import { ContentError, Mistakes, type Remark } from './errors';
import { ExerciseTexts } from './exercise-texts';
import { attachRetired, checkExercise, readExercises, type DeclaredExercise } from './exercises';
import type { BuildContext } from './figures';
import { addressOf, nameOf } from './folder';
import { Links } from './links';
import './node-18';
import { addAsset, type SiteFiles } from './output';
import { contentsPage, finishPage, toolsIn, type Page } from './page';
import { passagesOf } from './passages';
import { listExercises } from './place-exercises';
import { readSettings } from './settings';
import { pageHtml } from './template';

export { ContentError } from './errors';

/** What every site is made with, besides its own folder. */
export interface SharedAssets {
  /** Scripts, styles and fonts. */
  files: SiteFiles;
  /** The folder of the project's own course, which lends its data sets and tools. */
  content: string;
}

export interface BuiltSite {
  files: SiteFiles;
  pages: Page[];
  notes: Remark[];
}

/** Two files that differ only in case would be one on Windows and macOS. */
function checkAddresses(claims: { file: string; address: string }[], taken: string[]): void {
  const mistakes = new Mistakes();
  const owners = new Map(taken.map((address) => [address.toLowerCase(), 'the site itself']));
  for (const { file, address } of claims) {
    const owner = owners.get(address.toLowerCase());
    const message = `This would be ${address}, which ${owner} needs too. Rename it.`;
    if (owner) mistakes.add(new ContentError(file, 1, message));
    else owners.set(address.toLowerCase(), file);
  }
  mistakes.throwIfAny();
}

/** A file of exercises may leave out its page's number, or write it in another way. */
function findHomes(exercises: DeclaredExercise[], pagePaths: string[]): void {
  for (const exercise of exercises) {
    const named = pagePaths.find((path) => nameOf(path) === exercise.name);
    if (named && !pagePaths.map(addressOf).includes(exercise.home))
      exercise.home = addressOf(named);
  }
}

/** The page whose macros, labels and bibliography an exercise uses. A retired one uses its successor's. */
function pageOf({ id }: DeclaredExercise, drafts: Draft[]): Draft | undefined {
  const places = drafts.flatMap((draft) =>
    [...draft.exercisePlaces.keys()]
      .filter((each) => each.id === id)
      .map(({ home }) => ({ draft, home })),
  );
  return (places.find(({ draft, home }) => draft.address === home) ?? places[0])?.draft;
}

/** A page that asks for the list of works, and cites none, lists those of the whole course. */
function citeAllOnReferencesPage(drafts: Draft[]): void {
  const keys = drafts.flatMap(({ bibliography }) => bibliography.cited);
  for (const { labels, bibliography } of drafts)
    if (labels.has('refs') && bibliography.cited.length === 0)
      keys.forEach((key) => bibliography.cite(key));
}

/** Resolves what the pages and exercises refer to, which takes all of them. */
function finishTexts(
  drafts: Draft[],
  declared: DeclaredExercise[],
  { links, language, context }: { links: Links; language: string; context: BuildContext },
  mistakes: Mistakes,
): Page[] {
  const texts = declared.map((exercise) => {
    const page = pageOf(exercise, drafts);
    return page && new ExerciseTexts(exercise, page, mistakes);
  });
  citeAllOnReferencesPage(drafts);
  for (const draft of drafts) {
    const { bibliography, conventions, front, file, folder, tokens } = draft;
    mistakes.attempt(
      () => bibliography.format(conventions.csl, front.text('lang') ?? language),
      file,
    );
    links.resolveAll(tokens, {
      page: draft,
      home: relative(folder, dirname(file)).replaceAll(sep, '/'),
    });
  }
  declared.forEach((exercise, i) => {
    const { file } = exercise.block.originOf('')(0, '');
    mistakes.attempt(() => texts[i]?.finish(drafts, links), file);
    mistakes.attempt(() => checkExercise(exercise, context, texts[i]?.isSound ?? false), file);
  });
  const current = declared.filter(({ isRetired }) => !isRetired);
  for (const earlier of declared.filter(({ isRetired }) => isRetired))
    mistakes.attempt(() => attachRetired(earlier, current));
  return drafts.flatMap(
    (draft) => mistakes.attempt(() => finishPage(draft, drafts, mistakes), draft.file) ?? [],
  );
}

/** One of the package's own pages. Its text may lead to lectures that this course does not have. */
function lentPage(
  file: string,
  addresses: string[],
  context: BuildContext,
  mistakes: Mistakes,
): Page {
  const source = { file, folder: dirname(file), conventions: NO_CONVENTIONS, exercises: [] };
  const page = finishPage(readDraft(source, context, mistakes), [], mistakes);
  const body = page.body.replace(/<a href="([\w-]+\.html)[^>]*>(.*?)<\/a>/gs, (link, to, text) =>
    addresses.includes(to) ? link : text,
  );
  return { ...page, body };
}

/** The site of a course's folder, in memory. Throws one `ContentError` for all its mistakes. */
export async function buildSite(
  engine: Engine,
  folder: string,
  sharedAssets: SharedAssets,
): Promise<BuiltSite> {
  const mistakes = new Mistakes();
  const settings = readSettings(folder, toolsIn(sharedAssets.content), mistakes);
  const course = new CourseFiles(folder, settings, mistakes);

  const isOwn = resolve(folder) === resolve(sharedAssets.content);
  const dataSets = new Map([
    ...(isOwn ? [] : await readDataSets(sharedAssets.content, mistakes, () => undefined)),
    ...(await readDataSets(folder, mistakes, ({ message, ...place }) =>
      mistakes.note(place, message),
    )),
  ]);
  const context: BuildContext = { engine, catalogue: engine.ask('catalogue'), dataSets };
  const declared = readExercises(folder, context, mistakes);
  const exercises = declared.filter(({ isRetired }) => !isRetired);
  findHomes(exercises, [...course.pages.keys()]);

  const drafts = [...course.pages].flatMap(([path, numbers]) => {
    const page: PageFile = {
      file: join(folder, path),
      folder,
      ...numbers,
      conventions: settings.conventions,
      exercises,
    };
    return mistakes.attempt(() => readDraft(page, context, mistakes), page.file) ?? [];
  });
  const written = [...course.pages.keys()].map(addressOf);
  const lent = settings.tools.filter((tool) => !written.includes(`${tool}.html`));
  const inSite = [
    'index.html',
    ...lent.map((tool) => `${tool}.html`),
    ...sharedAssets.files.keys(),
  ];
  const links = new Links(
    (path, isShown) => course.addressOf(path, isShown) ?? inSite.find((each) => each === path),
    drafts,
    mistakes,
  );
  const pages = [
    ...finishTexts(drafts, declared, { links, language: settings.language, context }, mistakes),
    ...lent.map((tool) =>
      lentPage(
        join(sharedAssets.content, `${tool}.md`),
        [...inSite, ...written],
        context,
        mistakes,
      ),
    ),
  ];
  links.checkAnchors(pages);
  if (!written.includes('index.html') && !course.copied.has('index.html'))
    pages.unshift(contentsPage(settings, pages));

  const files: SiteFiles = new Map(sharedAssets.files);
  for (const [name, set] of dataSets) addAsset(files, `data/${name}`, set);
  addAsset(files, 'passages', pages.flatMap(passagesOf));
  addEmbedding(
    files,
    pages.map(({ script }) => script),
  );
  const listed = listExercises(pages, exercises, mistakes);
  addAsset(files, 'exercise-list', listed);
  const copies = [...course.copied].map((address) => ({ file: join(folder, address), address }));
  mistakes.attempt(() => checkAddresses([...pages, ...copies], [...files.keys()]));
  for (const { file, address } of copies)
    mistakes.attempt(() => files.set(address, readFileSync(file)), file);
  mistakes.throwIfAny();

  addLinkedExercises(
    files,
    listed.map(({ declaration }) => declaration),
  );
  await addChapterPictures(files, pages, context);
  for (const page of pages) files.set(page.address, pageHtml(page, pages, settings));
  return { files, pages, notes: mistakes.notes };
}
