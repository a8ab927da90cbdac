import { readdirSync } from 'node:fs';
import test from 'node:test';
import { inProject } from './project.mjs';

export const sitePages = readdirSync(inProject('dist')).filter((file) => file.endsWith('.html'));

/**
 * Runs each `[name, check]` as a subtest, in whichever of two tabs is free. A fresh tab would
 * take longer to start than most checks take.
 */
export function testInTwoTabs(title, openTab, checks) {
  test(title, { concurrency: 2 }, async (t) => {
    const waiting = [...checks];
    async function work() {
      const page = await openTab(t);
      const viewport = page.viewportSize();
      page.setDefaultTimeout(120_000);
      while (waiting.length > 0) {
        const [name, check] = waiting.shift();
        await t.test(name, () => check(page));
        await page.setViewportSize(viewport);
      }
    }
    await Promise.all([work(), work()]);
  });
}
