import { rmSync } from 'node:fs';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { Figure } from './browser.mjs';

/** The data lab, used as a student uses it. Each action waits for the work that it starts. */
export class DataLab extends Figure {
  static async on(page) {
    const lab = new DataLab(page, 'descent-data-lab');
    await lab.settled();
    return lab;
  }

  named(role, name) {
    return this.root.getByRole(role, { name, exact: true });
  }

  /** Does not wait. The file is a real one, since Playwright is slow to hand over a large buffer. */
  async offer(name, content) {
    const folder = await mkdtemp(join(tmpdir(), 'data-lab-'));
    this.page.once('close', () => rmSync(folder, { recursive: true }));
    await writeFile(join(folder, name), content);
    await this.root.locator('[type=file]').setInputFiles(join(folder, name));
  }

  async upload(name, content) {
    await this.offer(name, content);
    await this.settled();
  }

  async choose(name, value) {
    await this.named('combobox', name).selectOption(value);
    await this.settled();
  }

  async tick(name, isOn = true) {
    await this.root.getByRole('checkbox', { name }).setChecked(isOn);
    await this.settled();
  }

  /** The rows of an exported file, its heading first. */
  async exported(what) {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.named('button', `Export ${what} as CSV`).click(),
    ]);
    const text = await readFile(await download.path(), 'utf8');
    return Papa.parse(text.trim(), { delimiter: ',', dynamicTyping: true }).data;
  }

  /** The exported weights by name. */
  async weights() {
    return Object.fromEntries((await this.exported('coefficients')).slice(1));
  }
}
