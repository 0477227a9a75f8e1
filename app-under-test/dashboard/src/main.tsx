import { setPerformanceTelemetryHandler, type PerformanceSample } from 'cv-bench/react';
import { createRoot } from 'react-dom/client';
import manifest from '../package.json' with { type: 'json' };
import { App } from './App.js';
import { settings } from './settings.js';
import './theme.css';

async function postSamples(perf: PerformanceSample[]): Promise<void> {
  // The last batch is flushed as the page closes, and only a keepalive request outlives it.
  const response = await fetch('/api/telemetry', { method: 'POST', body: JSON.stringify({ perf }), keepalive: true });
  if (response.status >= 500) throw new Error(`Telemetry was not stored: HTTP ${response.status}.`);
}

if (settings.telemetry) setPerformanceTelemetryHandler(postSamples, { appVersion: manifest.version });

const container = document.getElementById('root');
if (!container) throw new Error('The page has no #root element.');
createRoot(container).render(<App />);
