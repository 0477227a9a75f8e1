import { patchCall, patchProperty, prototypeOf } from './patch.js';

// Taken before the date is replaced.
const realNow = Date.now;

const EXPIRY = /;\s*(expires|max-age)\s*=([^;]*)/gi;
/** A real cookie must outlast a replay, however slow. Its virtual end is a timer's. */
const SPARE_MS = 86_400_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface StoredCookie {
  name?: string;
  expires?: number | Date | null;
}

/**
 * The browser dates cookies and files by the real clock, and the page by its own. `now` is the page's. In a replay,
 * `virtual` says that its time also passes at another pace.
 */
export function alignDatedThings(now: () => number, virtual: boolean): void {
  patchCall(globalThis, 'File', (make, [parts, name, options]) => {
    const given = options as FilePropertyBag | undefined;
    return make(parts, name, {
      type: given?.type,
      endings: given?.endings,
      lastModified: given?.lastModified ?? now(),
    });
  });
  patchProperty(prototypeOf('Document'), 'lastModified', {
    get: () => new Date(now()).toISOString().replace(/(\d+)-(\d+)-(\d+)T([\d:]+).*/, '$2/$3/$1 $4'),
  });

  const ends = new Map<string, ReturnType<typeof setTimeout>>();
  /** Gives the real date for a cookie that has so long to live. */
  const realEnd = (name: string, lifeMs: number, remove: () => void): number => {
    clearTimeout(ends.get(name));
    if (lifeMs <= 0) return 0;
    if (virtual && lifeMs < LONGEST_TIMER_MS) ends.set(name, setTimeout(remove, lifeMs));
    return realNow() + lifeMs + (virtual ? SPARE_MS : 0);
  };

  patchProperty(prototypeOf('Document'), 'cookie', {
    set(write, [value]) {
      const text = String(value);
      const given = new Map([...text.matchAll(EXPIRY)].map(([, key = '', time = '']) => [key.toLowerCase(), time]));
      const seconds = parseInt(given.get('max-age') ?? '');
      const lifeMs = Number.isNaN(seconds) ? Date.parse(given.get('expires') ?? '') - now() : seconds * 1000;
      const rest = text.replace(EXPIRY, '');
      const endMs = realEnd(text.split('=', 1).join().trim(), lifeMs, () => write(`${rest}; max-age=0`));
      return write(Number.isNaN(endMs) ? text : `${rest}; expires=${new Date(endMs).toUTCString()}`);
    },
  });
  patchCall(prototypeOf('CookieStore'), 'set', (write, args) => {
    const cookie = Object(args[0]) as StoredCookie;
    const lifeMs = Number(cookie.expires ?? NaN) - now();
    const expires = realEnd(cookie.name ?? String(args[0]), lifeMs, () => void write({ ...cookie, expires: 0 }));
    return Number.isNaN(expires) ? write(...args) : write({ ...cookie, expires });
  });
}
