import { html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import { save, stemOf } from '../../base/dom/save';
import { messageOf } from '../../base/errors';
import { valueAt, withValue } from '../../base/paths';
import { stripMarkup } from '../../base/text/markup';
import { rich } from '../../base/text/rich';
import { Modal, copyFrom, formStyles, typedIn } from '../../elements/forms/modal';
import { isPublic, rememberAddress, rememberedAddress, siteFolder } from './address';
import { byReference } from './assignment';
import { checkCaption } from './caption';
import styles from './dialog.css';
import type { Part, Embeddable } from './embeddable';
import { selfContained } from './file';
import { writeLink } from './link';
import { Preview } from './preview';
import { attachmentsFor } from './required-scripts';
import { LONGEST_TITLE, type Setup } from './setup';
import { FRAME_HEIGHT, frameSnippet, scriptSnippet } from './snippets';

const ACCESS_NAMES = { shown: 'Show', locked: 'Lock', hidden: 'Hide' };
const THEME_NAMES = { light: 'Light', dark: 'Dark', auto: 'The reader’s' };
const NUMBERS_NAMES = { own: 'Each student’s own', same: 'These for all' };
const LINK_NAMES = { short: 'Short', whole: 'Self-contained' };
const LINK_HINTS = {
  short: 'A short link takes the exercise from the site, and follows your later edits to it.',
  whole: 'This link holds the exercise as it is now. It is too long for some course systems.',
};
const PREVIEW_HINTS = {
  figure: 'It opens as you left it on the page. What you try in the preview is not kept.',
  exercise: 'Students start afresh: none of your own work goes into the embedding.',
  assignment: 'Work on it is kept apart from practice in the chapters, and from other assignments.',
};
const CAPTION_HINTS = {
  markdown: 'Markdown, with TeX between dollar signs. Type \\$ for a dollar sign itself.',
  light: 'The light markup of labels, such as $x_k^{2}$ and **bold**.',
};
const FORM_NAMES = { frame: 'Iframe', script: 'Script tag', file: 'HTML file' };
const FORM_HINTS = {
  frame: 'For Canvas, Moodle or any page. Where scripts are removed, the iframe works alone.',
  script: 'For a page of your own. However many it holds, they share one engine.',
  file: 'One file that needs no site and no network. Upload it, send it or double-click it.',
};

function choice<Value extends string>(
  label: string,
  names: Partial<Record<Value, string>>,
  chosen: Value,
  choose: (value: Value) => void,
): TemplateResult {
  const button = (value: Value): TemplateResult =>
    html`<button aria-pressed=${value === chosen} @click=${() => choose(value)}>${names[value]}</button>`;
  return html`<div class="row apart" role="group" aria-label=${stripMarkup(label)}>
    <span class="name">${rich(label)}</span>
    <div class="segments">${(Object.keys(names) as Value[]).map(button)}</div>
  </div>`;
}

/** The dialog behind every Embed button. */
export class EmbedDialog extends Modal {
  static override styles = [...formStyles, unsafeCSS(styles)];

  private readonly preview = new Preview();
  private readonly here = new URL('.', location.href).href;
  private theme: Setup['theme'] = 'light';
  private numbers: keyof typeof NUMBERS_NAMES = 'own';
  private form: keyof typeof FORM_NAMES = 'frame';
  private linkForm: keyof typeof LINK_NAMES = 'short';
  private address = isPublic(this.here) ? '' : rememberedAddress();
  private link: { hash?: string; fault?: string } = {};
  private typedTitle = '';
  private status = '';

  constructor(private readonly embeddable: Embeddable) {
    super();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('message', this.preview.listen);
    this.change(() => undefined);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('message', this.preview.listen);
  }

  private get setup(): Setup {
    const { title, settings, setupOf } = this.embeddable;
    const seed = this.numbers === 'same' ? this.embeddable.seed : undefined;
    return setupOf(settings, { title: this.typedTitle.trim() || title, theme: this.theme, seed });
  }

  /** Does something that needs no new link. */
  private act(action: () => unknown): void {
    this.status = '';
    action();
    this.requestUpdate();
  }

  private change(action: () => unknown): void {
    this.act(action);
    const link: EmbedDialog['link'] = (this.link = {});
    const isShort = this.embeddable.isListed && this.linkForm === 'short';
    void writeLink(isShort ? byReference(this.setup) : this.setup)
      .then(
        (hash) => link === this.link && this.preview.show((link.hash = hash)),
        (error: unknown) => (link.fault = messageOf(error)),
      )
      .then(() => this.requestUpdate());
  }

  private set(path: string, value: unknown): void {
    this.change(
      () => (this.embeddable.settings = withValue(this.embeddable.settings, path, value)),
    );
  }

  private async report(work: Promise<string>): Promise<void> {
    const status = await work.catch(messageOf);
    this.act(() => (this.status = status));
  }

  private async download(): Promise<string> {
    const { setup } = this;
    checkCaption(setup);
    const file = new Blob([selfContained(setup, await attachmentsFor(setup))], {
      type: 'text/html',
    });
    const name = `${stemOf(setup.title, setup.kind)}.html`;
    save(file, name);
    return `Made ${name}, of ${(file.size / 1e6).toFixed(1)} MB.`;
  }

  protected heading(): string {
    return `Embed this ${this.embeddable.kind}`;
  }

  protected body(): TemplateResult {
    const { preview, form } = this;
    const heights = { free: 'Resizing itself', fixed: `Fixed at ${FRAME_HEIGHT} px` };
    return html`<div class="columns">
      <div>
        <section class="stack"><h3>What students get</h3>${this.renderChoices()}</section>
        <section class="stack">
          <h3>Put it in your course</h3>
          ${choice('As', FORM_NAMES, form, (to) => this.act(() => (this.form = to)))}
          <p class="hint">${FORM_HINTS[form]}</p>
          ${form === 'file' ? this.renderDownload() : this.renderSnippet()}
        </section>
      </div>
      <div class="stack">
        ${choice('Preview', heights, preview.isFixed ? 'fixed' : 'free', (to) => this.act(() => preview.fix(to === 'fixed')))}
        ${this.link.fault ? html`<p class="notice">It is too large to preview.</p>` : nothing}
        <div ?hidden=${Boolean(this.link.fault)}>${preview.frame}</div>
        <p class="hint">${PREVIEW_HINTS[this.embeddable.kind]}</p>
      </div>
    </div>`;
  }

  private renderChoices(): TemplateResult {
    const { kind, title, settings, parts, seed } = this.embeddable;
    const access = ({ label, path, accesses }: Part): TemplateResult =>
      choice(
        label,
        Object.fromEntries(accesses.map((each) => [each, ACCESS_NAMES[each]])),
        String(valueAt(settings, path) ?? 'shown'),
        (to) => this.set(path, to),
      );
    const caption = html`<label class="name">Caption
      <textarea class="text" rows="5" spellcheck="false" .value=${String(settings.caption)} @input=${(event: Event) => this.set('caption', typedIn(event))}></textarea>
    </label>
    <p class="hint">${CAPTION_HINTS[this.embeddable.isLightMarkup ? 'light' : 'markdown']}</p>`;
    const retitle = (event: Event): void => this.change(() => (this.typedTitle = typedIn(event)));
    const naming = html`<label class="name">Title
        <input class="text" maxlength=${LONGEST_TITLE} placeholder=${title} @input=${retitle} />
      </label>
      <p class="hint">Embeddings with other titles keep a student’s work apart.</p>`;
    return html`${kind === 'exercise' ? naming : nothing}
      ${parts.map(access)}
      ${seed === undefined ? nothing : choice('Numbers', NUMBERS_NAMES, this.numbers, (to) => this.change(() => (this.numbers = to)))}
      ${choice('Theme', THEME_NAMES, this.theme, (to) => this.change(() => (this.theme = to)))}
      ${kind === 'figure' ? caption : nothing}`;
  }

  private renderButton(label: string, work: () => Promise<string>): TemplateResult {
    return html`<div class="row">
      <button class="action main" @click=${() => this.report(work())}>${label}</button>
      <span class="hint" role="status">${this.status}</span>
    </div>`;
  }

  private renderDownload(): TemplateResult {
    return this.renderButton('Download the file', () => this.download());
  }

  private renderAddress(): TemplateResult | typeof nothing {
    if (isPublic(this.here)) return nothing;
    const type = (event: Event): void =>
      this.act(() => rememberAddress((this.address = typedIn(event))));
    return html`<p class="notice">
        This page’s address is not public, so students cannot load from it. Give the address of a published copy of
        the site, or take the HTML file.
      </p>
      <label class="name">The site’s public address
        <input class="text" type="url" placeholder="https://example.edu/descent-lab/" .value=${this.address} @input=${type} />
      </label>`;
  }

  private renderLinkForm(): TemplateResult | typeof nothing {
    if (this.form !== 'frame' || !this.embeddable.isListed) return nothing;
    return html`${choice('Link', LINK_NAMES, this.linkForm, (to) => this.change(() => (this.linkForm = to)))}
      <p class="hint">${LINK_HINTS[this.linkForm]}</p>`;
  }

  private snippet(): { code: string; fault?: string } {
    const { hash, fault } = this.link;
    try {
      checkCaption(this.setup);
      const site = this.address.trim() ? siteFolder(this.address) : this.here;
      if (this.form === 'script') return { code: scriptSnippet(this.setup, site) };
      return { code: hash ? frameSnippet(this.setup, site, hash) : '', fault };
    } catch (error) {
      return { code: '', fault: messageOf(error) };
    }
  }

  private renderSnippet(): TemplateResult {
    const { code, fault } = this.snippet();
    const copy = (): Promise<string> =>
      copyFrom(this.renderRoot.querySelector('[readonly]') as HTMLTextAreaElement);
    return html`${this.renderLinkForm()}${this.renderAddress()}
      ${
        fault
          ? html`<p class="fault" role="alert">${fault}</p>`
          : html`<textarea class="text" readonly rows="4" aria-label="Code to paste" .value=${code}></textarea>
            ${this.renderButton('Copy the code', copy)}`
      }`;
  }
}
