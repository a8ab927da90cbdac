import { MEASURE, RESIZE } from './messages';
import { FRAME_HEIGHT } from './snippets';

/** The real embed.html in a frame, as a host that resizes it or one that does not would show it. */
export class Preview {
  readonly frame = Object.assign(document.createElement('iframe'), {
    title: 'Preview',
    allowFullscreen: true,
    height: String(FRAME_HEIGHT),
  });
  isFixed = false;

  readonly listen = ({ source, data }: MessageEvent): void => {
    if (source !== this.frame.contentWindow || data?.subject !== RESIZE || this.isFixed) return;
    this.frame.height = String(data.height);
  };

  show(hash: string): void {
    const address = new URL(`embed.html${hash}`, location.href).href;
    // Setting `src` again would add to the history, and spoil the Back button.
    if (this.frame.src) this.frame.contentWindow?.location.replace(address);
    else this.frame.src = address;
  }

  fix(isFixed: boolean): void {
    this.isFixed = isFixed;
    if (isFixed) this.frame.height = String(FRAME_HEIGHT);
    else this.frame.contentWindow?.postMessage({ subject: MEASURE }, '*');
  }
}
