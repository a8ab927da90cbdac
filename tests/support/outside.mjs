// Working as a user does: in a folder outside the checkout, through real programs.

import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { inProject } from './project.mjs';

const COMMAND = inProject('build/package/descent-lab.mjs');

// `npm run` describes the checkout in npm_* variables, which a user's shell would not have.
const OF_THE_CHECKOUT =
  /^(npm_(?!config_)|npm_config_(local_prefix|loglevel)$|INIT_CWD$|NODE_TEST)/;
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name)),
);

/** A temporary folder, which goes when the process ends. */
export class Folder {
  constructor(files = {}) {
    // The space and the accent are there to trip careless quoting.
    this.root = mkdtempSync(join(tmpdir(), 'descent é-'));
    Folder.all.push(this.root);
    this.write(files);
  }

  static all = [];

  path(name) {
    return join(this.root, name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  list(name = '.') {
    return readdirSync(this.path(name)).sort();
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  /** Replaces some text of a file, and gives the line where it was. */
  edit(name, from, to) {
    const text = this.read(name);
    assert.ok(text.includes(from), `${name} has no "${from}"`);
    this.write({ [name]: text.replace(from, () => to) });
    return text.slice(0, text.indexOf(from)).split('\n').length;
  }

  /** `{status, stdout, stderr}` of a program run here. */
  attempt(program, args, options = {}) {
    const settings = { cwd: this.root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options };
    return spawnSync(program, args, { ...settings, env: { ...env, ...options.env } });
  }

  /** The output of a program that must succeed. */
  run(program, args, options) {
    const { status, stdout, stderr, error } = this.attempt(program, args, options);
    assert.equal(status, 0, `${program} ${args.join(' ')}\n${error ?? stdout + stderr}`);
    return stdout;
  }

  /** `attempt` for the checkout's own build of the command. */
  lab(line, options) {
    return this.attempt(process.execPath, [COMMAND, ...line.split(' ').filter(Boolean)], options);
  }

  /** Starts `descent-lab serve` on a free port, and gives its address. */
  async serve(t, course, command = COMMAND) {
    const args = [command, 'serve', course, '--port', '0'];
    const server = spawn(process.execPath, args, { cwd: this.root, env });
    t.after(() => server.kill());
    for await (const line of createInterface(server.stdout)) {
      const [address] = /http:\S+/.exec(line) ?? [];
      if (address) return address;
    }
    assert.fail('descent-lab serve ended');
  }
}

process.on('exit', () => Folder.all.forEach((root) => rmSync(root, { recursive: true })));
