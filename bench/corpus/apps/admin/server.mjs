import { readFileSync } from 'node:fs';
import { setTimeout as after } from 'node:timers/promises';
import { serve } from './http.mjs';

const { devices, settings, roles, resources } = JSON.parse(readFileSync('fleet.json', 'utf8'));

// The delays stand for a database.
serve({
  'GET /api/devices': () => after(70, devices),
  'GET /api/settings': () => after(60, settings),
  'GET /api/roles': () => after(90, roles),
  'GET /api/resources': () => after(120, resources),
  'POST /api/settings': ({ body }) => after(60, { name: body.name }),
});
