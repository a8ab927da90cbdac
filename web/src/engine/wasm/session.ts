import type { NativeModule, NativeSession, Reply } from 'descent-wasm/glue';
import type { Result } from '../types/api';
import type { KnownEvent } from '../types/events';
import { crashError } from './crash';
import { encodeRequest } from './request';
import { Unpacker } from './unpack';
import type { UserFunction } from './user-function';

// A run that is dropped without dispose() is freed once the garbage collector finds it.
const abandoned = new FinalizationRegistry<NativeSession>((native) => native.delete());

/** A packed list of numbers begins with its tag and its length. */
const LIST_HEADER = 2;

/** One query or one run in the core. It owns WebAssembly memory until it is disposed. */
export class Session {
  private live: NativeSession | undefined;
  private readonly unpacker = new Unpacker();

  constructor(
    module: NativeModule,
    private readonly onCrash: () => void,
    private readonly userFunction?: UserFunction,
  ) {
    this.live = this.guarded(() => new module.Session());
    abandoned.register(this, this.live, this);
    if (userFunction) {
      const { call, copy, problem } = userFunction;
      this.live.useFunctions(call, copy, Boolean(problem.gradient), Boolean(problem.hessian));
    }
  }

  ask(query: string, request: unknown): unknown {
    return this.unpacker.read(this.packedAnswer(query, request));
  }

  askNumbers(query: string, request: unknown): Float64Array {
    return this.packedAnswer(query, request).slice(LIST_HEADER);
  }

  start(spec: unknown): void {
    const json = this.send(spec);
    this.call((native) => native.start(json));
  }

  /** The next `count` events; fewer at the end of the run. */
  events(count: number): KnownEvent[] {
    return this.read((native) => native.events(count, false)) as KnownEvent[];
  }

  /** Passes over `count` events, and says whether there are more. */
  skip(count: number): boolean {
    return this.read((native) => native.skip(count)) as boolean;
  }

  result(): Result {
    return this.read((native) => native.result()) as Result;
  }

  /**
   * `events` and `result` for another to unpack. Do not mix them with the plain forms.
   * The events are a window on the core's memory, which lasts until the next call.
   */
  packedEvents(count: number, outline: boolean): Float64Array {
    return this.call((native) => native.events(count, outline));
  }

  packedResult(): Float64Array {
    return this.call((native) => native.result()).slice();
  }

  dispose(): void {
    this.refuseReentry();
    abandoned.unregister(this);
    this.live?.delete();
    this.live = undefined;
  }

  private refuseReentry(): void {
    if (this.userFunction?.isRunning)
      throw new Error('A run cannot be used from inside its own function.');
  }

  /** The core answers a bad request with a message, so whatever it throws is a crash. */
  private guarded<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      abandoned.unregister(this); // its memory cannot be trusted, even to be freed
      this.live = undefined;
      this.onCrash();
      throw crashError(error);
    }
  }

  private call(work: (native: NativeSession) => Reply): Float64Array {
    this.refuseReentry();
    const native = this.live;
    if (!native) throw new Error('This run has been disposed.');
    const reply = this.guarded(() => work(native));
    if (typeof reply !== 'string') return reply;
    const failure = this.userFunction?.failure;
    throw failure ? failure.thrown : new Error(reply);
  }

  private packedAnswer(query: string, request: unknown): Float64Array {
    const json = this.send(request);
    return this.call((native) => native.ask(query, json));
  }

  private send(request: unknown): string {
    return encodeRequest(request, (count) => this.call((native) => native.reserve(count)));
  }

  private read(work: (native: NativeSession) => Reply): unknown {
    return this.unpacker.read(this.call(work));
  }
}
