/** A strict Content-Security-Policy refuses a <style>, but not a sheet that a script has made. */
export function sheetOf(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/** Puts a sheet after an element's own. */
export function adopt({ shadowRoot }: Element, sheet: CSSStyleSheet): void {
  if (!shadowRoot?.adoptedStyleSheets.includes(sheet)) shadowRoot?.adoptedStyleSheets.push(sheet);
}
