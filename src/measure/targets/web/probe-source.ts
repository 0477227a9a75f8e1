import { readFileSync } from 'node:fs';
import { packageFile } from '../../../core/system/package-files.js';
import { PLAYWRIGHT_QUERY, PROBE_URL, type ProbeSettings } from '../../../probe/protocol.js';

/** The script that installs a probe in a worker or a page, or joins a frame to its page's. A foreign frame gets none. */
export function probeSource(name: `${'live' | 'replay'}${'' | '-worker'}`, settings: ProbeSettings): string {
  const code = readFileSync(packageFile('dist', 'probe', `${name}.js`), 'utf8');
  return `(() => {
const inFrame = typeof document === 'object' && window !== top;
let page;
try { page = inFrame && top.__cvBench; } catch {}
if (inFrame && !page) return;
${code}
if (!inFrame) Object.defineProperty(globalThis, '__cvBench', { value: probe.install(${JSON.stringify(settings)}) });
else probe.join(page);
})();
//# sourceURL=${PROBE_URL}`;
}

/** An expression that saves or restores the storage of a page's origin. */
export function storageCall(method: 'save' | 'restore', ...args: unknown[]): string {
  const code = readFileSync(packageFile('dist', 'probe', 'storage.js'), 'utf8');
  return `(() => {\n${code}\nreturn probe.${method}(...${JSON.stringify(args)});\n})()`;
}

/** It is large, so it is set up only when it is first asked. */
export function playwrightSource(): string {
  const code = readFileSync(packageFile('dist', 'probe', 'playwright.js'), 'utf8');
  return `(() => {
let engine;
const load = () => {\n${code}\nreturn probe;\n};
if (window === top) Object.defineProperty(window, '${PLAYWRIGHT_QUERY}', { value: (selector) => (engine ??= load()).queryAll(selector) });
})();
//# sourceURL=${PROBE_URL}`;
}
