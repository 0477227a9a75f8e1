import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { mean } from '../src/analyse/stats/describe.js';
import { withStore } from '../src/store/store.js';
import { cli, ROOT, startCli, writeFiles } from './support/cli.js';
import { bundle } from './support/react-app.js';
import { workspace } from './support/workspace.js';

it("stores the hook's samples under their screen, within 2 FPS of the probe", async () => {
  const folder = workspace();
  const intake = startCli(folder, ['serve', '--port', '0', '--db', 'telemetry.db', '--json'], { CV_BENCH_TOKEN: '' });
  onTestFinished(() => void intake.child.kill());
  const { url } = await vi.waitFor(() => JSON.parse(intake.seen.stdout), { timeout: 30_000 });

  writeFiles(folder, {
    'src/main.jsx': `
      import { useState } from 'react';
      import { createRoot } from 'react-dom/client';
      import { setPerformanceTelemetryHandler, usePerformanceMonitor } from ${JSON.stringify(join(ROOT, 'dist', 'src', 'react', 'index.js'))};
      setPerformanceTelemetryHandler((perf) => fetch('${url}/api/telemetry', { method: 'POST', body: JSON.stringify({ perf }) }));
      setInterval(() => { for (const start = performance.now(); performance.now() - start < 90; ); }, 200);
      const Busy = () => void usePerformanceMonitor('Busy');
      function App() {
        const [shown, setShown] = useState(false);
        return <button onClick={() => setShown(!shown)}>toggle{shown && <Busy />}</button>;
      }
      createRoot(document.getElementById('root')).render(<App />);`,
    'a.json': {
      name: 'a',
      app: { dir: 'dist' },
      steps: [
        { tap: { text: 'toggle' } },
        { wait: { seconds: 5.3 } },
        { tap: { text: 'toggle' } },
        { wait: { seconds: 0.2 } },
      ],
    },
  });
  await bundle(folder);
  const { json } = await cli(folder, ['run', 'a.json', '--pass', 'live', '--iterations', '1', '--json']);
  const probed = json.runs[0].metrics['js-fps'].value;

  const stored = await withStore(join(folder, 'telemetry.db'), ({ db }) =>
    db.prepare('SELECT screen, fps FROM telemetry ORDER BY rowid').all(),
  );
  // The second half is from the traced iteration, in which the stalls may fall otherwise against the frames.
  const rows = stored.slice(0, stored.length / 2);
  expect(rows.length).toBeGreaterThanOrEqual(4);
  expect(new Set(stored.map((row) => row!['screen']))).toEqual(new Set(['Busy']));
  expect(probed).toBeLessThan(55);
  expect(Math.abs(mean(rows.map((row) => row!['fps'])) - probed)).toBeLessThan(2);
});
