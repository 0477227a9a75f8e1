import type { CorpusApp } from '../app.js';
import { ADMIN_EDITS } from './admin-edits.js';
import { Filler, times } from './site/filler.js';
import { siteApp } from './site/site-app.js';

const ROLES = ['owner', 'admin', 'operator', 'support', 'auditor', 'guest'];
const HOUR_MS = 3_600_000;

function generate(): Record<string, unknown> {
  const filler = new Filler(4);
  const devices = times(500, (id) => ({
    id,
    name: `${filler.words(1)}-${filler.below(900)}`,
    site: `${filler.pick(['North', 'South', 'East', 'West'])} ${filler.pick(['depot', 'office', 'store'])}`,
    model: filler.pick(['Scanner', 'Tablet', 'Kiosk', 'Printer']),
    status: filler.pick(['online', 'online', 'offline']),
    battery: filler.below(101),
    seen: Date.UTC(2025, 5, 1) - filler.below(2000) * HOUR_MS,
  }));
  const resources = times(40, () => filler.title(2));
  const grants = Object.fromEntries(ROLES.map((role) => [role, resources.map(() => filler.below(2) === 1)]));
  return { 'fleet.json': { devices, roles: ROLES, resources, settings: { name: 'Fleet', grants } } };
}

/** A long table to sort and filter, and a lazy settings form with a matrix of permissions. */
export const admin: CorpusApp = {
  ...siteApp('admin', generate),
  scenario: {
    name: 'admin',
    app: { start: 'node server.mjs' },
    ready: { testId: 'devices' },
    viewport: { width: 1100, height: 720 },
    steps: [
      { tap: { testId: 'sort-name' } },
      { expect: { selector: '[data-order="name"]' } },
      { type: { testId: 'filter', text: 'west' } },
      { expect: { selector: '[data-filter="west"]' } },
      { tap: { testId: 'settings-link' } },
      { expect: { testId: 'settings' } },
      { type: { testId: 'name', text: ' two' } },
      { tap: { testId: 'save' } },
      { expect: { testId: 'saved' } },
      { tap: { testId: 'devices-link' } },
      { expect: { testId: 'devices' } },
    ],
  },
  edits: ADMIN_EDITS,
};
