import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { inProject } from './paths';

const COMPILED_IN = `The WebAssembly core contains Eigen (MPL-2.0; source at eigen.tuxfamily.org),
nlohmann/json (MIT, Niels Lohmann) and Emscripten's runtime (MIT).`;

function licenceOf(name: string): string {
  const folder = inProject('node_modules', name);
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : 'See its package.'}`;
}

/** Ships the licence of every package and data set that went into some bundles. */
export function writeCredits(bundledFiles: string[], file: string): void {
  const packages = bundledFiles.flatMap(
    (file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [],
  );
  const parts = [
    `Descent Lab\n\n${readFileSync(inProject('LICENSE'), 'utf8')}`,
    readFileSync(inProject('content/data/README.md'), 'utf8'),
    COMPILED_IN,
    ...[...new Set(packages)].sort().map(licenceOf),
  ];
  // The byte-order mark tells a browser the encoding where no server does.
  writeFileSync(inProject(file), `\ufeff${parts.join(`\n\n${'-'.repeat(78)}\n\n`)}\n`);
}
