import { build, type BuildOptions, type Plugin } from 'esbuild';
import { readFile, writeFile } from 'node:fs/promises';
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

const common: BuildOptions = {
  bundle: true,
  minify: true,
  target: 'es2022',
  loader: { '.wasm': 'binary' },
  plugins: [emscriptenOutput],
  logLevel: 'warning',
};

function bundleModule(source: string, outfile: string): Promise<unknown> {
  return build({ ...common, entryPoints: [inProject(source)], format: 'esm', outfile });
}

/** dist/descent.mjs and its types. */
export async function bundleApi(): Promise<void> {
  await bundleModule('web/src/api/index.ts', inProject('dist/descent.mjs'));
  const types = await readFile(inProject('web/src/api/types.ts'), 'utf8');
  const entry = '\n/** Starts the WebAssembly core. */\nexport function load(): Promise<Lab>;\n';
  await writeFile(inProject('dist/descent.d.mts'), types.replace(/^\/\/.*\n+/, '') + entry);
}

/** The whole engine as a module, for the site builder and the tests. It is not shipped. */
export async function bundleNodeEngine(): Promise<string> {
  const outfile = inProject('build/web/engine.mjs');
  await bundleModule('web/src/engine/engine.ts', outfile);
  return outfile;
}
