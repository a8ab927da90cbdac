import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UsageError } from './command';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 8000;

export function portOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new UsageError(`The port must be a number below 65536, but is "${text}".`);
}

/** Serves on loopback and gives the address. Unless a port is asked for, any free one will do. */
export function listen(answer: RequestListener, port?: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const server = createServer(answer);
    server.on('listening', () => {
      resolve(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
    });
    server.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      if (code !== 'EADDRINUSE') reject(new Error(`Cannot serve the site: ${message}`));
      else if (port === undefined) server.listen(0, LOOPBACK);
      else reject(new Error(`Port ${port} is in use. Choose another.`));
    });
    server.listen(port ?? USUAL_PORT, LOOPBACK);
  });
}
