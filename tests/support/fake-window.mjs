// As much of a framed window as keeping and reporting work needs, with a clock that a test moves.

/** Takes over Node's globals until it is closed. `storage` is a computer's `localStorage`, as a Map. */
export class FakeWindow {
  /** "offline" shows in `navigator.onLine`, and it and "unreachable" fail a `fetch`. */
  outage;
  /** Hears what is posted to the parent. */
  onPost;
  #events = new EventTarget();
  #timers = new Map();
  #now = 0;
  #replaced;

  constructor(storage) {
    const view = this;
    this.parent = { postMessage: (message) => this.onPost?.(structuredClone(message)) };
    this.parent.parent = this.parent;
    const globals = {
      window: this,
      parent: this.parent,
      location: { href: 'https://example.edu/homework.html' },
      document: { referrer: 'https://example.edu/course.html' },
      navigator: {
        get onLine() {
          return view.outage !== 'offline';
        },
      },
      localStorage: {
        getItem: (key) => storage.get(key) ?? null,
        setItem: (key, text) => storage.set(key, text),
      },
      addEventListener: (...given) => this.#events.addEventListener(...given),
      fetch: async () => {
        if (['offline', 'unreachable'].includes(this.outage))
          throw new TypeError('Failed to fetch');
        return { status: 200 };
      },
      setTimeout: (task, ms) => (this.#timers.set(task, this.#now + ms), task),
      clearTimeout: (task) => this.#timers.delete(task),
    };
    this.#replaced = Object.keys(globals).map((name) => [
      name,
      Object.getOwnPropertyDescriptor(globalThis, name),
    ]);
    for (const [name, value] of Object.entries(globals))
      Object.defineProperty(globalThis, name, { value, configurable: true });
  }

  /** A message from the parent. */
  receive(data) {
    this.#events.dispatchEvent(Object.assign(new Event('message'), { source: this.parent, data }));
  }

  /** Lets promises settle, and `ms` pass. */
  async settle(ms = 0) {
    await new Promise(setImmediate);
    this.#now += ms;
    for (const [task, due] of [...this.#timers])
      if (due <= this.#now && this.#timers.delete(task)) task();
    await new Promise(setImmediate);
  }

  async close() {
    await this.settle();
    this.#events.dispatchEvent(new Event('pagehide'));
    for (const [name, property] of this.#replaced.splice(0)) {
      if (property) Object.defineProperty(globalThis, name, property);
      else delete globalThis[name];
    }
  }
}
