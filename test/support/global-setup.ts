import { execFileSync } from 'node:child_process';

// Tests run the real command, and the probes are bundles, so dist/ must match the source.
export default function setup() {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
}
