import { loadAsset, shared } from '../base/dom/assets';
import { isPrinting } from '../base/dom/printing';
import { messageOf } from '../base/errors';
import type { EngineName } from './choose-engine';
import type { JobName, ResultOf, PartOf, RequestOf } from './jobs';
import type { JobReply, Port } from './protocol';
import type { Catalogue } from './types/catalogue';
import type { Engine } from './wasm/engine';
import { isStarting, workerFor, type EngineScript } from './worker';

export interface JobOptions<Part> {
  onPart?: (part: Part) => void;
  /** Aborting cancels the job, whose promise then never settles. */
  signal?: AbortSignal;
}

/** The page's one link to the core: `engine` for quick questions, `run` for anything long. */
export class Client {
  readonly catalogue: Catalogue;
  private readonly waiting = new Map<number, (reply: JobReply) => void>();
  private lastId = 0;

  constructor(
    readonly name: EngineName,
    readonly engine: Engine,
    private readonly port: Port,
    private readonly finish: ReturnType<EngineScript>['finish'],
  ) {
    this.catalogue = engine.ask('catalogue');
    port.onmessage = ({ data }: MessageEvent<JobReply>) => this.waiting.get(data.id)?.(data);
  }

  /** Without one, jobs share the page's thread, and a single long step would freeze it. */
  get hasWorker(): boolean {
    return !(this.port instanceof MessagePort);
  }

  /** On the page's thread. It gives nothing if the job is not done by the deadline. */
  runHere<Name extends JobName>(
    job: Name,
    request: RequestOf<Name>,
    onPart?: (part: PartOf<Name>) => void,
    deadline = Infinity,
  ): ResultOf<Name> | undefined {
    const pass = (part: unknown): void => onPart?.(part as PartOf<Name>);
    return this.finish(this.engine, job, request, pass, deadline) as ResultOf<Name> | undefined;
  }

  run<Name extends JobName>(
    job: Name,
    request: RequestOf<Name>,
    { onPart, signal }: JobOptions<PartOf<Name>> = {},
  ): Promise<ResultOf<Name>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      if (isPrinting()) return resolve(this.runHere(job, request, onPart) as ResultOf<Name>);
      this.waiting.set(id, (reply) => {
        if ('part' in reply) return onPart?.(reply.part as PartOf<Name>);
        this.waiting.delete(id);
        if ('error' in reply) reject(new Error(reply.error));
        else resolve(reply.result as ResultOf<Name>);
      });
      signal?.addEventListener('abort', () => {
        if (this.waiting.delete(id)) this.port.postMessage({ id, cancel: true });
      });
      this.port.postMessage({ id, job, request });
    });
  }
}

async function createClient(name: EngineName): Promise<Client> {
  const loading = loadAsset<EngineScript>(name).then((script) => script());
  const [{ createEngine, serve, finish }, { port, compiled }] = await Promise.all([
    loading,
    workerFor(name),
  ]);
  const engine = await createEngine(compiled).catch((error: unknown) => {
    throw new Error(
      `This figure needs WebAssembly with SIMD, which this browser or page refuses (${messageOf(error)}).`,
    );
  });
  if (port) return new Client(name, engine, port, finish);

  const { port1, port2 } = new MessageChannel();
  serve(engine, port2);
  return new Client(name, engine, port1, finish);
}

const clients = shared('clients', () => new Map<EngineName, Promise<Client>>());

/** The page's engine: the one asked for, unless the whole core is there already. */
export function connect(wanted: EngineName = 'engine'): Promise<Client> {
  const name = isStarting('engine') ? 'engine' : wanted;
  const client = clients.get(name) ?? createClient(name);
  clients.set(name, client);
  return client;
}
