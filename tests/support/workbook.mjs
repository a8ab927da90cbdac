import { strToU8, zipSync } from 'fflate';

/**
 * The bytes of an .xlsx file, from each sheet's rows by its name. A sheet may be 'chart', and a
 * cell may be `[number, format]`, where the format is a code or the number of a built-in one.
 */
export function workbook(sheets) {
  const formats = [0];
  const cell = (value, i, j) => {
    const place = `r="${'ABCDEF'[j]}${i + 1}"`;
    if (value === null) return '';
    if (Array.isArray(value))
      return `<c ${place} s="${formats.push(value[1]) - 1}"><f>0</f><v>${value[0]}</v></c>`;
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
    'xl/_rels/workbook.xml.rels': `<Relationships>${all.map(([, rows], k) => `<Relationship Id="r${k}" Type="${kind}/${rows === 'chart' ? 'chart' : 'work'}sheet" Target="worksheets/${k}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      all.map(([, rows], k) => [
        `xl/worksheets/${k}.xml`,
        rows === 'chart'
          ? '<chartsheet/>'
          : `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  const isCode = (format) => typeof format === 'string';
  const codes = formats.map((format, k) =>
    isCode(format)
      ? `<numFmt numFmtId="${164 + k}" formatCode="${format.replaceAll('"', '&quot;')}"/>`
      : '',
  );
  const styles = formats.map(
    (format, k) => `<xf numFmtId="${isCode(format) ? 164 + k : format}"/>`,
  );
  parts['xl/styles.xml'] =
    `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`;
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
