import sirv from 'sirv';
import { listen, portOf } from '../src/builder/cli/listen';
import { messageOf } from '../src/base/errors';
import { inProject } from './paths';

try {
  const files = sirv(inProject('dist'), { dev: true });
  const address = await listen(files, portOf(process.argv[2]));
  console.log(`Descent Lab is at ${address} (Ctrl+C stops it)`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
