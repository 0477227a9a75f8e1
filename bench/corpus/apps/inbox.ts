import type { CorpusApp } from '../app.js';
import { INBOX_EDITS } from './inbox-edits.js';
import { Filler, times } from './site/filler.js';
import { siteApp } from './site/site-app.js';

const HOUR_MS = 3_600_000;

function generate(): Record<string, unknown> {
  const filler = new Filler(3);
  const messages = times(3000, (id) => ({
    id,
    from: `${filler.words(1)}@example.com`,
    subject: filler.title(5),
    preview: filler.title(32),
    sentAt: Date.UTC(2025, 5, 1) - id * 3 * HOUR_MS,
  }));
  const contacts = times(2500, (id) => ({ name: filler.title(3), address: `${filler.words(1)}-${id}@example.com` }));
  return { 'mail.json': { messages, contacts, bodies: times(5, () => filler.title(70)) } };
}

/** A virtualised list of mail, a thread that comes from an API, and a dialog to reply in. */
export const inbox: CorpusApp = {
  ...siteApp('inbox', generate),
  scenario: {
    name: 'inbox',
    app: { start: 'node server.mjs' },
    ready: { testId: 'message-0' },
    viewport: { width: 1100, height: 720 },
    steps: [
      { tap: { testId: 'message-2' } },
      { expect: { testId: 'thread' } },
      { tap: { testId: 'reply' } },
      { expect: { testId: 'composer' } },
      { type: { testId: 'draft', text: 'Thanks' } },
      { tap: { testId: 'send' } },
      { expect: { testId: 'composer', absent: true } },
      { wait: { seconds: 0.2 } },
      { tap: { testId: 'close' } },
      { expect: { testId: 'no-thread' } },
    ],
  },
  edits: INBOX_EDITS,
};
