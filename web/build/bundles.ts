import { build, type BuildOptions, type Plugin } from 'esbuild';
import { readFile, readdir, writeFile } from 'node:fs/promises';
import { inProject } from './paths';

const emscriptenOutput: Plugin = {
  name: 'emscripten-output',
  setup(bundler) {
    bundler.onResolve({ filter: /^descent-wasm\/binary$/ }, () => ({
      path: inProject('build/wasm/descent.wasm'),
    }));
    // The glue is CommonJS, whatever the project's package.json says of .js files.
    bundler.onResolve({ filter: /^descent-wasm\/glue$/ }, () => ({
      path: 'glue.cjs',
      namespace: 'glue',
    }));
    bundler.onLoad({ filter: /./, namespace: 'glue' }, async () => ({
      contents: await readFile(inProject('build/wasm/descent.js'), 'utf8'),
    }));
  },
};

/** Every browser that runs the core reads WOFF2, so KaTeX's other font formats are left out. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(
        /, url\([^)]*\) format\("(woff|truetype)"\)/g,
        '',
      ),
      loader: 'css',
    }));
  },
};

const common: BuildOptions = {
  bundle: true,
  minify: true,
  target: 'es2022',
  loader: { '.wasm': 'binary', '.woff2': 'binary', '.css': 'text' },
  plugins: [emscriptenOutput],
  logLevel: 'warning',
};

function bundleModule(source: string, outfile: string): Promise<unknown> {
  return build({ ...common, entryPoints: [inProject(source)], format: 'esm', outfile });
}

const API_FUNCTIONS = `
/** Starts the WebAssembly core. */
export function load(): Promise<Lab>;

/** Reads CSV, TSV, aligned text or .xlsx. Rejects with an Error that names the cause. */
export function readTable(input: Uint8Array | ArrayBuffer | string, options?: TableOptions): Promise<Table>;
`;

/** dist/descent.mjs and its types. */
export async function bundleApi(): Promise<void> {
  await bundleModule('web/src/api/index.ts', inProject('dist/descent.mjs'));
  const types = await readFile(inProject('web/src/api/types.ts'), 'utf8');
  await writeFile(inProject('dist/descent.d.mts'), types.replace(/^\/\/.*\n+/, '') + API_FUNCTIONS);
}

/** The engine, the grader and the site builder as modules, for the build and the tests. They are not shipped. */
export async function bundleForNode(): Promise<void> {
  await bundleModule('web/src/engine/engine.ts', inProject('build/web/engine.mjs'));
  await build({
    ...common,
    entryPoints: {
      builder: inProject('web/src/builder/site.ts'),
      grading: inProject('web/src/exercise/grading.ts'),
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
    entryPoints: [inProject('web/src/cli/main.ts')],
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

/** The site's scripts, styles and fonts. Gives the files that went into them. */
export async function bundleAssets(): Promise<string[]> {
  const outdir = inProject('dist/assets');
  const entries = await readdir(inProject('web/src/entries'));
  const built = await Promise.all([
    build({
      ...common,
      metafile: true,
      outdir,
      entryPoints: entries.map((name) => inProject('web/src/entries', name)),
    }),
    build({
      ...common,
      metafile: true,
      entryPoints: [inProject('web/src/engine/script.ts')],
      outfile: `${outdir}/engine.js`,
      globalName: 'exported',
      banner: { js: '(self.descentAssets ??= {}).engine = function () {' },
      footer: { js: 'return exported; };' },
    }),
    build({
      ...common,
      metafile: true,
      entryPoints: [inProject('web/src/site/site.css')],
      outdir,
      loader: { '.woff2': 'file' },
      assetNames: 'fonts/[name]',
      plugins: [woff2Only],
    }),
  ]);
  return built.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
