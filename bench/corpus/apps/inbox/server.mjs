import { readFileSync } from 'node:fs';
import { setTimeout as after } from 'node:timers/promises';
import { serve } from './http.mjs';

const { messages, bodies, contacts } = JSON.parse(readFileSync('mail.json', 'utf8'));

// The delays stand for a database.
serve({
  'GET /api/messages': () => after(80, messages),
  'GET /api/thread': ({ query }) => after(120, { ...messages[query.id], bodies }),
  'GET /api/sender': ({ query }) => after(110, { address: query.address, team: query.address.split('@')[0] }),
  'GET /api/contacts': () => after(50, contacts),
  'POST /api/replies': () => after(140, { isSent: true }),
});
