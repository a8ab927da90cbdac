const FIRST_COLUMNS = ['Work', 'Ours', 'First run', 'Native', 'Beside', 'Ratio', 'Target', 'Met'];

export function duration(ms) {
  return ms < 999.5 ? `${Number(ms.toPrecision(3))} ms` : `${(ms / 1000).toFixed(2)} s`;
}

export const times = (ratio) => `${ratio.toFixed(2)}×`;
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

const cell = (value) => (typeof value === 'boolean' ? (value ? 'yes' : '**no**') : (value ?? ''));
const row = (cells) => `| ${cells.join(' | ')} |`;

function table(lines) {
  const used = new Set(lines.flatMap(Object.keys));
  const order = lines[0].table ? used : new Set([...FIRST_COLUMNS, ...used]);
  const columns = [...order].filter((key) => used.has(key) && key !== 'table' && key !== 'notes');
  const notes = lines
    .filter((line) => line.notes)
    .map((line) => `- **${line.Work}.** ${line.notes.join(' ')}`);
  return [
    row(columns),
    `|${'---|'.repeat(columns.length)}`,
    ...lines.map((line) => row(columns.map((key) => cell(line[key])))),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ].join('\n');
}

/** Markdown for the lines that the rows gave. */
export function report(lines) {
  const titles = [...new Set(lines.map((line) => line.table))];
  return titles
    .map((title) => {
      const body = table(lines.filter((line) => line.table === title));
      return title ? `### ${title}\n\n${body}` : body;
    })
    .join('\n\n');
}
