import { build, type BuildOptions, type BuildResult } from 'esbuild';
import { readFile, readdir, writeFile } from 'node:fs/promises';
import { UTF_8_MARK } from '../src/builder/output';
import { inProject } from './paths';
import {
  BROWSERS,
  basicViewsOnly,
  emscriptenOutput,
  styleSheets,
  trimmedLibraries,
  woff2Only,
} from './plugins';

const pluginsWith = (module: string) => [
  emscriptenOutput(module),
  trimmedLibraries,
  styleSheets('text'),
];

const common: BuildOptions = {
  bundle: true,
  minify: true,
  target: ['es2022', ...BROWSERS],
  loader: { '.xz': 'base64', '.woff2': 'binary' },
  plugins: pluginsWith('descent'),
  logLevel: 'warning',
};

function bundleModule(source: string, outfile: string): Promise<unknown> {
  return build({ ...common, entryPoints: [inProject(source)], format: 'esm', outfile });
}

const API_TYPES = [
  ...['api', 'data', 'result', 'events', 'options'].map(
    (name) => `web/src/engine/types/${name}.ts`,
  ),
  'web/src/tables/types.ts',
];

/** A file's opening comment, its imports and what it exports from them. */
const FILE_HEAD = /^(\/\/.*|(import|export) type \{[^}]*\}.*;)\n+/gm;

const API_FUNCTIONS = `
/** Starts the WebAssembly core. */
export function load(): Promise<Lab>;

/** Reads CSV, TSV, aligned text or .xlsx. Rejects with an Error that names the cause. */
export function readTable(input: Uint8Array | ArrayBuffer | string, options?: TableOptions): Promise<Table>;

// Without this, a declaration file exports its private types too.
export {};
`;

/** dist/descent.mjs and its types. */
export async function bundleApi(): Promise<void> {
  await bundleModule('web/src/index.ts', inProject('dist/descent.mjs'));
  const sources = await Promise.all(API_TYPES.map((file) => readFile(inProject(file), 'utf8')));
  const types = sources.map((source) => source.replace(FILE_HEAD, '')).join('\n');
  await writeFile(inProject('dist/descent.d.mts'), types + API_FUNCTIONS);
}

/** The engine, the grader and the site builder as modules, for the build and the tests. They are not shipped. */
export async function bundleForNode(): Promise<void> {
  await bundleModule('web/src/engine/wasm/engine.ts', inProject('build/web/engine.mjs'));
  await build({
    ...common,
    entryPoints: {
      builder: inProject('web/src/builder/site.ts'),
      grading: inProject('web/src/elements/exercise/grading.ts'),
      teaching: inProject('web/build/teaching.ts'),
    },
    outdir: inProject('build/web'),
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    platform: 'node',
    packages: 'external',
    minify: false,
  });
}

/** The `descent-lab` command, with all that it needs in one file. Gives the files that went into it. */
export async function bundleCommand(): Promise<string[]> {
  const { metafile } = await build({
    ...common,
    metafile: true,
    entryPoints: [inProject('web/src/builder/cli/main.ts')],
    outfile: inProject('build/package/descent-lab.mjs'),
    format: 'esm',
    platform: 'node',
    // Its CommonJS packages call `require` for Node's own modules.
    banner: {
      js: `#!/usr/bin/env node
import { createRequire as requireFrom } from 'node:module';
const require = requireFrom(import.meta.url);`,
    },
  });
  return Object.keys(metafile.inputs);
}

/** An asset that is one function, whose source text can start a worker. */
function bundleForWorker(
  name: string,
  source: string,
  module = 'descent',
): Promise<BuildResult<{ metafile: true }>> {
  return build({
    ...common,
    metafile: true,
    entryPoints: [inProject(source)],
    outfile: inProject('dist/assets', `${name}.js`),
    plugins: pluginsWith(module),
    globalName: 'exported',
    banner: { js: `${UTF_8_MARK}(self.descentAssets ??= {})['${name}'] = function () {` },
    // Loaded as a worker by its address, a script that can start by itself does so.
    footer: {
      js: `return exported; }; if (!self.document) self.descentAssets['${name}']().work?.();`,
    },
  });
}

/** The site's scripts, styles and fonts. Gives the files that went into them. */
export async function bundleAssets(): Promise<string[]> {
  const outdir = inProject('dist/assets');
  const banner = { js: UTF_8_MARK };
  const entries = await readdir(inProject('web/src/pages/entries'));
  const built = await Promise.all([
    build({
      ...common,
      metafile: true,
      outdir,
      banner,
      entryPoints: entries
        .filter((name) => name !== 'figure.ts')
        .map((name) => inProject('web/src/pages/entries', name)),
    }),
    build({
      ...common,
      metafile: true,
      outdir,
      banner,
      entryPoints: [inProject('web/src/pages/entries/figure.ts')],
      plugins: [trimmedLibraries, styleSheets('text'), basicViewsOnly],
    }),
    bundleForWorker('engine', 'web/src/engine/script.ts'),
    bundleForWorker('engine-functions', 'web/src/engine/script.ts', 'descent-functions'),
    bundleForWorker('harness', 'web/src/elements/exercise/harness/script.ts'),
    bundleForWorker('table-reader', 'web/src/pages/datalab/reader-script.ts'),
    build({
      ...common,
      metafile: true,
      entryPoints: [inProject('web/src/pages/site/site.css')],
      outdir,
      loader: { '.woff2': 'file' },
      assetNames: 'fonts/[name]',
      plugins: [woff2Only, styleSheets('css')],
    }),
  ]);
  return built.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
