// The object by which a course system speaks SCORM 1.2. Every value is text, and success is "true".

export interface Api {
  LMSInitialize(nothing: ''): unknown;
  LMSGetValue(name: string): unknown;
  LMSSetValue(name: string, value: string): unknown;
  LMSCommit(nothing: ''): unknown;
  LMSFinish(nothing: ''): unknown;
}

function lineageOf(view: Window | null): Window[] {
  if (!view) return [];
  return view.parent === view ? [view] : [view, ...lineageOf(view.parent)];
}

function apiOf(view: Window): Api | undefined {
  try {
    const { API } = view as Window & { API?: Api };
    return API?.LMSInitialize ? API : undefined;
  } catch {
    return undefined; // it has another origin
  }
}

/** Looks in the frames around this one, and then in those of the window that opened it. */
export function findApi(): Api | undefined {
  const own = lineageOf(window);
  const openers = own.flatMap((view) => lineageOf(view.opener as Window | null));
  return [...own, ...openers].map(apiOf).find(Boolean);
}

/** Some systems answer with a boolean, and some throw. */
export function succeeds(call: () => unknown): boolean {
  try {
    return String(call()) === 'true';
  } catch {
    return false;
  }
}
