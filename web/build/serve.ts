import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { inProject } from './paths';

const LOOPBACK = '127.0.0.1';
const [wanted] = process.argv.slice(2);
if (wanted !== undefined && !(/^\d+$/.test(wanted) && Number(wanted) < 65536)) {
  console.error(`The port must be a number below 65536, but is "${wanted}".`);
  process.exit(2);
}

const files = sirv(inProject('dist'), { dev: true });
const server = createServer((request, response) => files(request, response));
server.on('listening', () => {
  const { port } = server.address() as AddressInfo;
  console.log(`Descent Lab is at http://${LOOPBACK}:${port}/ (Ctrl+C stops it)`);
});
server.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EADDRINUSE' && wanted === undefined) return void server.listen(0, LOOPBACK);
  console.error(`Cannot serve the site: ${error.message}`);
  process.exit(1);
});
server.listen(Number(wanted ?? 8000), LOOPBACK);
