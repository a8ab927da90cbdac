// The HTML that embed.html, a self-contained file and a SCORM package have in common.

export function escaped(text: string): string {
  // Line breaks of every sort go too, so that the markup stays on one line.
  return text.replace(/[&<>"'\p{Cc}\u2028\u2029]/gu, (sign) =>
    /[&<>"']/.test(sign) ? `&#${sign.charCodeAt(0)};` : ' ',
  );
}

/** One line, up to the place for the scripts. */
export function shell(title: string): string {
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escaped(title)}</title></head><body>`,
    '<main><p>Loading… If this stays, scripts are not allowed to run here.</p></main>',
  ].join('');
}

/** A page that loads some of the scripts in assets/. */
export function framePage(title: string, assets: string[]): string {
  const scripts = assets.map((name) => `<script defer src="assets/${name}.js"></script>`);
  return [shell(title), ...scripts, '</body></html>', ''].join('\n');
}
