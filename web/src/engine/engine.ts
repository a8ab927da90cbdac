import bytes from 'descent-wasm/binary';
import createModule, { type NativeModule } from 'descent-wasm/glue';
import { Session } from './session';

/** The core, called synchronously. The public `Lab` is a part of this. */
export class Engine {
  constructor(readonly module: NativeModule) {}

  /** Puts one of the questions of core/spec/queries.cpp. */
  ask<Answer>(query: string, request: object = {}): Answer {
    const session = new Session(this.module);
    try {
      return session.ask(query, request) as Answer;
    } finally {
      session.dispose();
    }
  }

  start(spec: unknown): Session {
    const session = new Session(this.module);
    try {
      session.start(spec);
    } catch (error) {
      session.dispose();
      throw error;
    }
    return session;
  }
}

export function createEngine(): Promise<Engine> {
  return new Promise((resolve, reject) => {
    createModule({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(bytes, imports).then(({ instance }) => receive(instance), reject);
        return {};
      },
    }).then((module) => resolve(new Engine(module)), reject);
  });
}
