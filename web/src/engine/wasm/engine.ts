import createModule, { type NativeModule } from 'descent-wasm/glue';
import { unpackModule } from './inlined-module';
import { Session } from './session';
import type { UserFunction } from './user-function';

function instantiate(compiled: WebAssembly.Module): Promise<NativeModule> {
  return new Promise((resolve, reject) => {
    createModule({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(compiled, imports).then((instance) => receive(instance), reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

/** The core, called synchronously. The public `Lab` is a part of this. */
export class Engine {
  /** Settles once an instance that has crashed is replaced. Until then that one does its best. */
  restarted = Promise.resolve();

  constructor(
    public module: NativeModule,
    readonly compiled: WebAssembly.Module,
  ) {}

  /** Puts one of the questions of core/catalogue/queries.cpp. */
  ask<Answer>(query: string, request: object = {}, userFunction?: UserFunction): Answer {
    return this.briefly((session) => session.ask(query, request) as Answer, userFunction);
  }

  /** For a question whose answer is one long list of numbers. */
  askNumbers(query: string, request: object): Float64Array {
    return this.briefly((session) => session.askNumbers(query, request));
  }

  start(spec: unknown, userFunction?: UserFunction): Session {
    const session = this.open(userFunction);
    try {
      session.start(spec);
    } catch (error) {
      session.dispose();
      throw error;
    }
    return session;
  }

  private briefly<Answer>(use: (session: Session) => Answer, userFunction?: UserFunction): Answer {
    const session = this.open(userFunction);
    try {
      return use(session);
    } finally {
      session.dispose();
    }
  }

  private open(userFunction?: UserFunction): Session {
    const onCrash = (): void => {
      this.restarted = instantiate(this.compiled).then(
        (module) => void (this.module = module),
        () => undefined, // with no memory for another, the old one is all that there is
      );
    };
    return new Session(this.module, onCrash, userFunction);
  }
}

export async function createEngine(compiled?: WebAssembly.Module): Promise<Engine> {
  compiled ??= await WebAssembly.compile(await unpackModule());
  return new Engine(await instantiate(compiled), compiled);
}
