import { LitElement, html, nothing, unsafeCSS, type TemplateResult } from 'lit';
import theme from '../../base/dom/theme.css';
import hostPage from '../host/host-page.css';
import { isOnSite } from '../host/host-page';
import { anchorName } from './address';
import { PageState } from './page-state';
import styles from './presentation.css';
import { magnification } from './scale';
import { Slide } from './slide';
import { indexAt, type Source } from './sources';

const TAKES_LETTERS =
  'input:not([type=range], [type=radio], [type=checkbox]), textarea, select, [contenteditable]';

const isTyping = (event: Event): boolean =>
  (event.composedPath()[0] as Element).matches(TAKES_LETTERS);
const isChord = ({ altKey, ctrlKey, metaKey }: KeyboardEvent): boolean =>
  altKey || ctrlKey || metaKey;

/** `<descent-presentation>`, which is not public. It opens when added to the page, and removes itself. */
export class Presentation extends LitElement {
  static override styles = [theme, hostPage, styles].map(unsafeCSS);

  private readonly slides = new Map<Source, Slide>();
  private readonly listening = new AbortController();
  private readonly page: PageState;
  private index = 0;
  private notice?: string;

  /** Without an `opener`, it starts where the page's address says. */
  constructor(
    private readonly sources: Source[],
    private readonly opener?: HTMLElement,
  ) {
    super();
    this.page = new PageState(opener);
    if (opener) this.show(sources.indexOf(opener as Source));
    else this.followAddress();
    const body = (opener?.shadowRoot?.firstElementChild ?? sources[this.index]) as Element;
    this.style.setProperty('color-scheme', getComputedStyle(body).colorScheme, 'important');
  }

  private get slide(): Slide {
    const source = this.sources[this.index] as Source;
    const slide = this.slides.get(source) ?? new Slide(source);
    this.slides.set(source, slide);
    return slide;
  }

  private find(selector: string): HTMLElement {
    return this.renderRoot.querySelector(selector) as HTMLElement;
  }

  protected override firstUpdated(): void {
    const { signal } = this.listening;
    const redraw = (): void => this.requestUpdate();
    (this.find('dialog') as HTMLDialogElement).showModal();
    this.find('.slide').focus();
    addEventListener('keydown', (event) => this.takeKeyFirst(event), { signal, capture: true });
    addEventListener('resize', redraw, { signal });
    addEventListener('beforeprint', () => this.leave(), { signal });
    if (isOnSite() && this.slide.source.id)
      addEventListener('hashchange', () => this.followAddress(), { signal });
    // The browser keeps Escape to itself in full screen.
    const followScreen = (): void => (document.fullscreenElement ? redraw() : this.leave());
    document.addEventListener('fullscreenchange', followScreen, { signal });
    // The page's own shortcuts would act on what nobody can see.
    for (const type of ['keydown', 'keypress', 'keyup'])
      this.addEventListener(type, (event) => event.stopPropagation());
    if (this.opener) this.fillScreen();
  }

  private get mayFillScreen(): boolean {
    return document.fullscreenEnabled && !this.shadowRoot?.fullscreenElement;
  }

  /** Where that is refused, the whole window serves. */
  private fillScreen(): void {
    if (!this.mayFillScreen) return;
    this.find('.screen')
      .requestFullscreen()
      .catch(() => undefined);
    this.find('.slide').focus(); // the button is about to go
  }

  private leave(): void {
    if (!this.isConnected) return;
    this.listening.abort();
    this.slides.get(this.opener as Source)?.writeBack();
    this.remove(); // which ends full screen too
    this.page.restore(this.slide.source);
  }

  private followAddress(): void {
    const name = anchorName();
    const anchor = document.getElementById(name);
    this.show(anchor ? indexAt(this.sources, anchor) : 0);
    if (name && !anchor) this.notice = `This page has no “${name.slice(0, 40)}”.`;
  }

  private show(index: number): void {
    const source = this.sources[index];
    if (!source) return;
    this.index = index;
    this.notice = undefined;
    this.page.pointTo(source);
    this.requestUpdate();
    // The focus must not go with the slide that holds it.
    if (this.hasUpdated && !this.find('.bar').matches(':focus-within')) this.find('.slide').focus();
  }

  /** A clicker's keys work whatever has the focus, even a table or the editor. */
  private takeKeyFirst(event: KeyboardEvent): void {
    if (isChord(event) || event.isComposing) return;
    if (event.key === 'Escape') this.leave();
    else if (event.key === 'PageDown' || event.key === 'PageUp') {
      const count = event.key === 'PageDown' ? 1 : -1;
      const stepped = this.slide.step(
        count,
        event.shiftKey ? 'iteration' : 'event',
        this.sources.length === 1 && !event.repeat,
      );
      // A key that is held down stops at the end of the run.
      if (!stepped && !event.repeat) this.show(this.index + count);
    } else if (!event.composedPath().includes(this)) {
      this.find('.slide').focus(); // the control that had it is gone
      this.takeKey(event);
      return event.stopPropagation();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private takeKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || isChord(event) || isTyping(event)) return;
    const commands: Record<string, (() => void) | undefined> = {
      n: () => this.show(this.index + 1),
      p: () => this.show(this.index - 1),
      s: () => this.slide.exercise?.showSolution(),
      f: () => this.fillScreen(),
    };
    const command = commands[event.key.toLowerCase()];
    if (!command) return this.slide.handleKey(event);
    event.preventDefault();
    command();
  }

  private renderBar(): TemplateResult {
    const { index, sources, slide } = this;
    const button = (key: string, name: string, act: () => void, isIdle = false): TemplateResult =>
      html`<button aria-disabled=${isIdle} @click=${act}><kbd>${key}</kbd> ${name}</button>`;
    const move = (key: string, name: string, by: number): unknown =>
      sources.length > 1
        ? button(key, name, () => this.show(index + by), !sources[index + by])
        : nothing;
    const position = sources.length > 1 ? `${index + 1} of ${sources.length}` : '';
    return html`<div class="bar">
      <p role="status">${this.notice ?? html`<b>${slide.label}</b> ${position}`}</p>
      <span class="reminder"><kbd>Page ↓ ↑</kbd> Step</span>
      ${move('P', 'Previous', -1)} ${move('N', 'Next', 1)}
      ${this.mayFillScreen ? button('F', 'Full screen', () => this.fillScreen()) : nothing}
      ${button('Esc', 'Leave', () => this.leave())}
    </div>`;
  }

  protected override render(): TemplateResult {
    const title = document.querySelector('h1')?.textContent ?? document.title;
    return html`<div>
      <dialog aria-label="Presentation: ${title}" @close=${this.leave} @keydown=${this.takeKey}>
        <div class="screen">
          <div class="stage" .style="--scale: ${magnification()}">
            <div class="slide" tabindex="-1">${this.slide.element}</div>
            ${this.renderBar()}
          </div>
        </div>
      </dialog>
    </div>`;
  }
}
