// The layers of web/src, which docs/architecture.md describes.

/**
 * A folder may import only from those that come before it, so none can be in a cycle. Each layer
 * lists its own folders in the same way, with "." for the files that lie directly in it.
 */
const ORDER = [
  { base: ['.', 'text', 'dom', 'plot'] },
  { engine: ['types', 'wasm', 'jobs', '.'] },
  'tables',
  'scene',
  {
    views: [
      { narration: ['common', 'steps', 'methods', '.'] },
      'framework',
      'parts',
      { layers: ['basins', '.'] },
      'graph-layers',
      { functions: ['.', 'surface'] },
      'runs',
      { data: ['.', 'boundary'] },
      'derivatives',
      '.',
    ],
  },
  {
    elements: [
      'host',
      'figure',
      'export',
      'forms',
      { exercise: ['sandbox', 'harness', 'language', 'question', 'code', 'kinds', '.'] },
      'present',
    ],
  },
  { course: ['embed', 'grades', 'scorm'] },
  { pages: ['site', 'search', 'playground', 'datalab', 'gradebook', 'teaching', 'entries'] },
  { builder: ['markdown', 'document', '.', 'cli'] },
  '.',
];

function foldersIn(parent, order) {
  return order.flatMap((item) => {
    if (typeof item === 'string') return item === '.' ? parent : `${parent}/${item}`;
    return Object.entries(item).flatMap(([name, inner]) => foldersIn(`${parent}/${name}`, inner));
  });
}

const folders = foldersIn('web/src', ORDER);
const filesOf = (folder) => `^${folder}/[^/]+$`;
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...folders
      .slice(0, -1)
      .map((folder, i) =>
        rule(
          'one-way-folders',
          'A folder may import only from those before it in .dependency-cruiser.cjs.',
          { path: filesOf(folder) },
          { path: folders.slice(i + 1).map(filesOf) },
        ),
      ),
    rule(
      'unlisted-folder',
      'Give this folder its place in .dependency-cruiser.cjs.',
      { path: '^web/src/', pathNot: folders.map(filesOf) },
      {},
    ),
    rule(
      'unlisted-import',
      'Import only from packages, and from the folders that .dependency-cruiser.cjs lists.',
      { path: '^web/src/' },
      { dependencyTypes: ['local'], pathNot: folders.map(filesOf) },
    ),
    rule(
      'tables-without-engine',
      'Reading a table needs no solver.',
      { path: '^web/src/tables/' },
      { path: '^web/src/engine/' },
    ),
    rule(
      'builder-without-pages',
      'The builder runs in Node, where there is no page.',
      { path: '^web/src/builder/' },
      { path: '^web/src/pages/' },
    ),
    rule(
      'node-only-in-builder',
      'Everything but the builder runs in a browser too.',
      { path: '^web/src/', pathNot: '^web/src/builder/' },
      { dependencyTypes: ['core'] },
    ),
    rule('no-file-cycle', 'Files may not import each other in a cycle.', {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    // An import of types alone counts too.
    tsPreCompilationDeps: true,
  },
};
