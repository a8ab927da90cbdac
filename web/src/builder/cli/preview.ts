import { lookup } from 'mrmime';
import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { decodedLink } from '../links';
import { escapeHtml } from '../markdown/html';
import type { SiteFiles } from '../output';

/** No file of a site begins with a dot. */
const EDITION = '.edition';

const reloadUnless = (edition: string): string => `<script>setInterval(async () => {
  const now = await fetch('/${EDITION}').then((reply) => reply.text(), () => '');
  if (now && now !== '${edition}') location.reload();
}, 1000);</script>`;

const banner = (mistakes: string): string =>
  `<pre role="alert" tabindex="0" style="position:fixed;inset:auto 0 0;z-index:99;max-height:50vh;overflow:auto;margin:0;padding:16px 24px;background:#8c1d18;color:#fff;font:14px/1.6 ui-monospace,monospace;white-space:pre-wrap">${escapeHtml(mistakes)}</pre>`;

const notice = (text: string): string =>
  `<!doctype html><html lang="en"><title>${text}</title><body><h1>${text}</h1></body></html>`;

/** Serves the last good site from memory, with the present mistakes over each page. */
export class Preview {
  private files?: SiteFiles;
  private mistakes = '';
  private edition = '';

  show(files: SiteFiles): void {
    this.files = files;
    this.report('');
  }

  report(mistakes: string): void {
    this.mistakes = mistakes;
    this.edition = randomUUID();
  }

  answer({ url = '/' }: IncomingMessage, response: ServerResponse): void {
    const send = (status: number, type: string, body: string | Uint8Array): void => {
      const charset = type.startsWith('text/') ? '; charset=utf-8' : '';
      response.writeHead(status, { 'content-type': type + charset, 'cache-control': 'no-store' });
      response.end(body);
    };
    const path = decodedLink(url.replace(/[?#].*/, ''))
      .replace(/\/$/, '/index.html')
      .slice(1);
    if (path === EDITION) return send(200, 'text/plain', this.edition);

    const content = this.files?.get(path);
    if (content === undefined) {
      const page = notice(this.files ? 'The course has no such file' : 'The course has mistakes');
      return send(this.files ? 404 : 500, 'text/html', this.live(page));
    }
    const type = lookup(path) ?? 'application/octet-stream';
    const isPage = type === 'text/html' && typeof content === 'string';
    send(200, type, isPage ? this.live(content) : content);
  }

  private live(page: string): string {
    const added = (this.mistakes && banner(this.mistakes)) + reloadUnless(this.edition);
    return page.replace(/(<\/body>\s*<\/html>\s*)?$/, (end) => added + end);
  }
}
