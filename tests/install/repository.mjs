import { cpSync, existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

/** The URL of a new git repository that holds the sources as they are now, committed or not. */
export function repositoryUrl() {
  const copy = new Folder();
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const path of copy.run('git', listing, { cwd: inProject('') }).split('\0')) {
    if (path && existsSync(inProject(path))) cpSync(inProject(path), copy.path(path));
  }
  copy.run('git', ['init', '--initial-branch=main']);
  copy.run('git', ['add', '.']);
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  copy.run('git', [...author, 'commit', '--no-gpg-sign', '--message=Sources']);
  return pathToFileURL(copy.root).href;
}
