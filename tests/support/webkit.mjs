// Starts WebKitGTK, which is Safari's engine, on a virtual screen and under WebDriver.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Builder } from 'selenium-webdriver';
import { waitForServer } from 'selenium-webdriver/http/util.js';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';
import { installed } from './browser.mjs';

/** Why these tests cannot run on this system, if they cannot. */
export const unavailable =
  process.platform !== 'linux' && 'WebKit was NOT tested: that needs WebKitGTK, on Linux';

const PACKAGES = { WebKitWebDriver: 'webkit2gtk-driver', 'xvfb-run': 'xvfb', xauth: 'xauth' };

/** The driver runs until its input closes, so it ends even if the tests are killed. */
const UNTIL_INPUT_ENDS = 'WebKitWebDriver --port="$0" & read -r _; kill $!; wait';

/** Gives `{driver, stop}`. */
export async function launchWebKit() {
  for (const [program, debianName] of Object.entries(PACKAGES))
    if (!installed([program]))
      throw new Error(
        `The WebKit tests need ${program} on the path. Debian has it in ${debianName}.`,
      );

  const port = await findFreePort('127.0.0.1');
  const home = mkdtempSync(join(tmpdir(), 'descent-webkit-'));
  const screen = ['--auto-servernum', '--server-args=-screen 0 1400x1200x24'];
  const server = spawn('xvfb-run', [...screen, 'sh', '-c', UNTIL_INPUT_ENDS, port], {
    detached: true, // Ctrl+C would stop xvfb-run before it has cleaned up
    stdio: ['pipe', 'ignore', 'pipe'],
    // Nothing of the user's desktop: no profile, no Wayland window and no scaling of the screen.
    env: {
      PATH: process.env.PATH,
      HOME: home,
      LANG: 'C.UTF-8',
      GDK_BACKEND: 'x11',
      NO_AT_BRIDGE: '1',
    },
  });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const ended = once(server, 'close');

  let driver;
  async function stop() {
    try {
      await driver?.quit();
    } finally {
      server.stdin.end();
      await ended;
      rmSync(home, { recursive: true, force: true });
    }
  }

  try {
    const address = `http://127.0.0.1:${port}`;
    await waitForServer(address, 60_000, ended);
    driver = await new Builder()
      .disableEnvironmentOverrides()
      .usingServer(address)
      .withCapabilities({ browserName: 'MiniBrowser' })
      .build();
    await driver.manage().window().setRect({ width: 1280, height: 1000 });
    return { driver, stop };
  } catch (cause) {
    await stop();
    throw new Error(`WebKit did not start: ${cause.message}\n${log}`, { cause });
  }
}
