import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { coursePage, downloadBy } from './embedding.mjs';
import { inProject } from './project.mjs';

/** Builds tests/courses/graded for a test file, as its instructor would. Gives `urlOf(page)`, which has the `folder`. */
export function useOwnSite() {
  const site = mkdtempSync(join(tmpdir(), 'descent-graded-'));
  const command = [inProject('build/package/descent-lab.mjs'), 'build'];
  before(() => {
    execFileSync(process.execPath, [...command, inProject('tests/courses/graded'), '--out', site]);
  });
  after(() => rmSync(site, { recursive: true }));
  return Object.assign((page) => pathToFileURL(join(site, page)).href, { folder: site });
}

/** A course system: scorm-again, and the package two frames down. `launch(cmi)` begins a visit. */
export const LMS_FILES = {
  'scorm12.js': readFileSync(inProject('node_modules/scorm-again/dist/scorm12.min.js')),
  'player.html': coursePage('<iframe id="sco" src="index.html" width="760" height="500"></iframe>'),
  'lms.html': coursePage(`<script src="scorm12.js"></script><script>
    function launch(cmi) {
      const api = (window.API = new Scorm12API({ logLevel: 5 }));
      api.loadFromJSON({ cmi });
      window.calls = [];
      for (const name of ['LMSInitialize', 'LMSSetValue', 'LMSCommit', 'LMSFinish']) {
        const call = api[name].bind(api);
        api[name] = (...given) => {
          const answer = call(...given);
          calls.push({ name, given, error: api.lastErrorCode });
          return answer;
        };
      }
      const frame = Object.assign(document.createElement('iframe'), { width: 800, height: 540 });
      frame.src = 'player.html';
      document.body.replaceChildren(frame);
    }
  </script>`),
};

/** A `<descent-exercise>` of a page or a frame, used as a student uses it. */
export class Question {
  static async at(scope, index = 0) {
    const root = scope.locator('descent-exercise').nth(index);
    await root.evaluate((element) => element.scrollIntoView());
    await root.and(scope.locator('[state="ready"]')).waitFor();
    return Object.assign(new Question(), { scope, root });
  }

  button(name) {
    return this.root.getByRole('button', { name });
  }

  /** The student's own number in the exercise "slope". */
  async point() {
    return Number(/at (\d+)/.exec(await this.root.locator('.prompt').innerText())[1]);
  }

  async check(verdict) {
    await this.button('Check').click();
    await this.root.locator(`.verdict.${verdict}`).waitFor();
  }

  async type(value, verdict) {
    await this.root.getByRole('textbox').fill(String(value));
    await this.check(verdict);
  }

  async choose(name, verdict) {
    await this.root.getByRole('radio', { name }).check();
    await this.check(verdict);
  }

  status() {
    return this.root.locator('.score-status').innerText();
  }

  async resultsDialog(name) {
    await this.button('Download results').click();
    const dialog = this.scope.getByRole('dialog');
    if (name) await dialog.getByRole('textbox', { name: 'Your name' }).fill(name);
    return dialog;
  }

  async resultsFile(name) {
    const button = (await this.resultsDialog(name)).getByRole('button', { name: 'Download' });
    const file = await downloadBy(this.root.page(), button);
    await this.root.page().keyboard.press('Escape');
    return file;
  }
}

/** The instructor's page. */
export class TeachingPage {
  constructor(page) {
    this.page = page;
  }

  /** Ticks exercises by their titles, with the other choices of an assignment. */
  async plan(names, { title, solutions = true }) {
    const { page } = this;
    await page.locator('.pages').evaluate((list) => {
      for (const chapter of list.children) chapter.open = true;
    });
    for (const name of names) await page.getByRole('checkbox', { name }).check();
    await page.getByRole('checkbox', { name: 'Offer worked solutions' }).setChecked(solutions);
    await page.getByRole('textbox', { name: 'Title' }).fill(title);
  }

  download(name) {
    return downloadBy(this.page, this.page.getByRole('button', { name }));
  }

  /** Files are `{name, bytes}`. */
  async give(files) {
    const asInput = ({ name, bytes }) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(bytes),
    });
    await this.page.getByLabel('Choose results files').setInputFiles(files.map(asInput));
    await this.page.getByText(/files? graded/).waitFor();
  }

  async csv() {
    const { bytes } = await this.download('Download the CSV');
    return Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data;
  }
}
