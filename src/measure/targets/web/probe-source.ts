import { readFileSync } from 'node:fs';
import { packageFile } from '../../../core/system/package-files.js';
import { PROBE_URL, type ProbeSettings } from '../../../probe/protocol.js';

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
