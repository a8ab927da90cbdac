// A set-up as a SCORM 1.2 zip, with one SCO and so one grade.

import { strToU8, zipSync } from 'fflate';
import { setupScript, type Attachments } from '../embed/required-scripts';
import type { Setup } from '../embed/setup';
import { escaped, framePage } from '../embed/shell';

function manifest({ title, assignment }: Setup, paths: string[]): string {
  const name = escaped(title.replace(/[\uFFFE\uFFFF]/g, ''));
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="descent-lab-${assignment?.id ?? ''}" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="assignment">
    <organization identifier="assignment">
      <title>${name}</title>
      <item identifier="exercises" identifierref="page" isvisible="true">
        <title>${name}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
${paths.map((path) => `      <file href="${escaped(encodeURI(path))}"/>`).join('\n')}
    </resource>
  </resources>
</manifest>
`;
}

export function scormPackage(
  setup: Setup,
  { scripts, credits }: Attachments,
): Uint8Array<ArrayBuffer> {
  const files = new Map([
    ['index.html', framePage(setup.title, ['setup', 'scorm', 'embed'])],
    ['credits.txt', credits],
    ['assets/setup.js', setupScript(setup)],
    ...[...scripts].map(([name, script]) => [`assets/${name}.js`, script] as const),
  ]);
  const all = [['imsmanifest.xml', manifest(setup, [...files.keys()])] as const, ...files];
  const bytes = Object.fromEntries(all.map(([path, text]) => [path, strToU8(text)]));
  return zipSync(bytes, { level: 1 }) as Uint8Array<ArrayBuffer>;
}
