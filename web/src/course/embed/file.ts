import { setupScript, type Attachments } from './required-scripts';
import type { Setup } from './setup';
import { shell } from './shell';

/** These would end a `<script>`, or hide its end. They occur only in strings and patterns. */
const inlined = (script: string): string => script.replace(/<(?=\/script|!--)/gi, '\\x3c');

/**
 * One HTML file that needs nothing else. It is valid JavaScript as well, to which its first and last
 * lines are comments: where a policy allows only same-origin scripts, and so refuses the inline one,
 * the file loads itself as its script. An SVG `<script>` does that, since browsers fetch an HTML one
 * ahead of time, even if the inline script is about to comment it out.
 */
export function selfContained(setup: Setup, { scripts, credits }: Attachments): string {
  const bundled = [...scripts].map(
    ([name, script]) => `${JSON.stringify(name)}() {\n${inlined(script)}\n},`,
  );
  return [
    `<!-- Made with Descent Lab, under the MIT licence. -->${shell(setup.title)}<script>`,
    `if (document.currentScript instanceof HTMLScriptElement) document.write('\\x3c!--');`,
    inlined(credits.replace(/^/gm, '// ')),
    setupScript(setup),
    'self.descentBundled = {',
    ...bundled,
    '};',
    'descentBundled.embed();',
    '//</script><svg display="none"><script href="#script"></script></svg><!-- --></body></html>',
    '',
  ].join('\n');
}
