import { strToU8, zipSync } from 'fflate';

/** The bytes of an .xlsx file, from each sheet's rows by its name. */
export function workbook(sheets) {
  const cell = (value, i, j) => {
    const place = `r="${'ABCDEF'[j]}${i + 1}"`;
    if (value === null) return '';
    return typeof value === 'number'
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, i, j)).join('')}</row>`;
  const all = Object.entries(sheets);
  const kind = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${kind}"><sheets>${all.map(([name], k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${all.map((_, k) => `<Relationship Id="r${k}" Type="${kind}/worksheet" Target="worksheets/${k}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      all.map(([, rows], k) => [
        `xl/worksheets/${k}.xml`,
        `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
