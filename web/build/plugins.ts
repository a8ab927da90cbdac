import { transform, type Plugin } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { inProject } from './paths';

/** Supplies one of the modules that wasm/CMakeLists.txt builds. */
export function emscriptenOutput(name: string): Plugin {
  const built = inProject('build/wasm', name);
  return {
    name: 'emscripten-output',
    setup(bundler) {
      bundler.onResolve({ filter: /^descent-wasm\/packed$/ }, () => ({ path: `${built}.wasm.xz` }));
      // The glue is CommonJS, whatever the project's package.json says of .js files.
      bundler.onResolve({ filter: /^descent-wasm\/glue$/ }, () => ({
        path: 'glue.cjs',
        namespace: 'glue',
      }));
      bundler.onLoad({ filter: /./, namespace: 'glue' }, async () => ({
        contents: await readFile(`${built}.js`, 'utf8'),
      }));
    },
  };
}

const SUBSTITUTES: Record<string, string> = {
  // The xz decoder falls back on this where streams are not global, as they are from Node 18 on.
  'stream/web': '',
  // Our scales map numbers to numbers, so d3's colour spaces need not come along.
  'd3-interpolate': `
    export const interpolate = (from, to) => (t) => from * (1 - t) + to * t;
    export const interpolateNumber = interpolate;
    export const interpolateRound = undefined, piecewise = undefined;`,
};

/** Leaves out the parts of libraries that can never run. */
export const trimmedLibraries: Plugin = {
  name: 'trimmed-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: /^(stream\/web|d3-interpolate)$/ }, ({ path }) => ({
      path,
      namespace: 'substitute',
    }));
    bundler.onLoad({ filter: /./, namespace: 'substitute' }, ({ path }) => ({
      contents: SUBSTITUTES[path],
    }));
  },
};

/** Puts views/basic.ts in the place of views/index.ts, wherever that is imported from. */
export const basicViewsOnly: Plugin = {
  name: 'basic-views-only',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\/(views|index)$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path.replace(/\/index$/, '')) === inProject('web/src/views')
        ? { path: inProject('web/src/views/basic.ts') }
        : undefined,
    );
  },
};

/** The oldest browsers that docs/browsers.md names. esbuild rewrites the syntax that they lack. */
export const BROWSERS = ['chrome123', 'firefox121', 'safari16.4', 'ios16.4'];

/** Safari before 17.5 would have no colours at all, so it gets the light ones whatever the theme. */
function withLightFallback(theme: string): string {
  const colours = [...theme.matchAll(/(--[\w-]+): light-dark\((#\w+),/g)];
  return `${theme}
    @supports not (color: light-dark(#fff, #000)) {
      :root, :host, :host > * {
        color-scheme: only light !important;
        ${colours.map(([, name, light]) => `${name}: ${light};`).join('')}
      }
    }`;
}

/** Our style sheets, for `BROWSERS`. A script imports one as text, and site.css as CSS. */
export function styleSheets(loader: 'text' | 'css'): Plugin {
  return {
    name: 'style-sheets',
    setup(bundler) {
      bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
        const source = await readFile(path, 'utf8');
        const isTheme = path === inProject('web/src/base/dom/theme.css');
        const { code, warnings } = await transform(isTheme ? withLightFallback(source) : source, {
          loader: 'css',
          sourcefile: path,
          target: BROWSERS,
          minify: true,
        });
        return { contents: code, loader, warnings };
      });
    },
  };
}

/** Every browser that runs the core reads WOFF2, so KaTeX's other font formats are left out. */
export const woff2Only: Plugin = {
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
