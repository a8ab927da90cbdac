import type { NativeModule, NativeSession, Reply } from 'descent-wasm/glue';
import type { Result, RunEvent } from '../api/types';
import { encodeRequest } from './request';
import { Unpacker } from './unpack';

// A run that is dropped without dispose() is freed once the garbage collector finds it.
const abandoned = new FinalizationRegistry<NativeSession>((native) => native.delete());

function checked(reply: Reply): Float64Array {
  if (typeof reply === 'string') throw new Error(reply);
  return reply;
}

/** One query or one run in the core. It owns WebAssembly memory until it is disposed. */
export class Session {
  private live: NativeSession | undefined;
  private readonly unpacker = new Unpacker();

  constructor(module: NativeModule) {
    this.live = new module.Session();
    abandoned.register(this, this.live, this);
  }

  ask(query: string, request: unknown): unknown {
    return this.read(this.native.ask(query, this.send(request)));
  }

  start(spec: unknown): void {
    checked(this.native.start(this.send(spec)));
  }

  /** The next `count` events; fewer at the end of the run. */
  events(count: number): RunEvent[] {
    return this.read(this.native.events(count)) as RunEvent[];
  }

  /** Passes over `count` events, and says whether there are more. */
  skip(count: number): boolean {
    return this.read(this.native.skip(count)) as boolean;
  }

  result(): Result {
    return this.read(this.native.result()) as Result;
  }

  /** `events` and `result` for another thread to unpack. Do not mix them with the plain forms. */
  packedEvents(count: number): Float64Array {
    return checked(this.native.events(count)).slice();
  }

  packedResult(): Float64Array {
    return checked(this.native.result()).slice();
  }

  dispose(): void {
    abandoned.unregister(this);
    this.live?.delete();
    this.live = undefined;
  }

  private get native(): NativeSession {
    if (!this.live) throw new Error('This run has been disposed.');
    return this.live;
  }

  private send(request: unknown): string {
    const { json, bulk } = encodeRequest(request);
    for (const values of bulk) checked(this.native.reserve(values.length)).set(values);
    return json;
  }

  private read(reply: Reply): unknown {
    return this.unpacker.read(checked(reply));
  }
}
