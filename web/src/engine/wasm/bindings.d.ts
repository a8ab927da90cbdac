// What wasm/bindings.cpp exposes. The build resolves both names to Emscripten's output.

declare module 'descent-wasm/glue' {
  /** Packed values that last until the next call, or an error message. */
  export type Reply = Float64Array | string;

  export interface NativeSession {
    reserve(count: number): Reply;
    useFunctions(
      call: (order: 0 | 1 | 2, x: Float64Array) => boolean,
      copy: (out: Float64Array) => void,
      hasGradient: boolean,
      hasHessian: boolean,
    ): void;
    ask(query: string, request: string): Reply;
    start(spec: string): Reply;
    events(count: number, outline: boolean): Reply;
    skip(count: number): Reply;
    result(): Reply;
    delete(): void;
  }

  export interface NativeModule {
    Session: new () => NativeSession;
    bytesInUse(): number;
    packetSize(): number;
  }

  export default function createModule(options: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<NativeModule>;
}

declare module 'descent-wasm/packed' {
  /** The module, compressed with xz. */
  const base64: string;
  export default base64;
}
