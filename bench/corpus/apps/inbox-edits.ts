import type { Edit } from '../app.js';

const WRITE = '  const write = useMail((mail) => mail.write);\n';
const REPLYING = '  const [isReplying, setIsReplying] = useState(false);\n';
const REPLY_ROUTE = "  'POST /api/replies'";
const SEND_ERROR = '          {reply.isError &&';

export const INBOX_EDITS: Edit[] = [
  {
    name: 'characters-left',
    intent: 'everyday',
    files: {
      'src/Composer.jsx': [
        ['export function', 'const MAX_LENGTH = 2000;\n\nexport function'],
        ['rows={6}', 'rows={6} maxLength={MAX_LENGTH}'],
        [SEND_ERROR, `          <small>{MAX_LENGTH - draft.length} characters left</small>\n${SEND_ERROR}`],
      ],
    },
  },
  {
    name: 'track-opened-threads',
    intent: 'everyday',
    files: {
      'server.mjs': [[REPLY_ROUTE, `  'POST /api/events': () => after(30, {}),\n${REPLY_ROUTE}`]],
      'src/track.js': `import { api } from './api.js';

export function track(event, details) {
  api('events', { event, ...details }).catch(() => {});
}
`,
      'src/Thread.jsx': [
        ['{ useState }', '{ useEffect, useState }'],
        ["'./store.js';\n", "'./store.js';\nimport { track } from './track.js';\n"],
        [REPLYING, `${REPLYING}  useEffect(() => track('thread-opened', { id: message.id }), [message.id]);\n`],
      ],
    },
  },
  {
    name: 'date-tooltip',
    intent: 'everyday',
    files: {
      'src/MessageList.jsx': [['<time>', "<time title={format(message.sentAt, 'PPPPp')}>"]],
      'src/styles.css': [['.overlay {', '.row time {\n  float: right;\n  color: #6b7280;\n}\n.overlay {']],
    },
  },
  {
    name: 'fetch-sender-at-once',
    intent: 'improvement',
    files: {
      'src/Thread.jsx': [
        ['thread?.from', 'message.from'],
        ['    enabled: Boolean(address),\n', ''],
      ],
    },
  },
  {
    name: 'load-pdf-on-demand',
    intent: 'improvement',
    files: {
      'src/pdf.js': [
        ["import { PDFDocument } from 'pdf-lib';\n\n", ''],
        ['  const pdf =', "  const { PDFDocument } = await import('pdf-lib');\n  const pdf ="],
      ],
      'src/Thread.jsx': [['Save as PDF', 'Download PDF']],
    },
  },
  {
    name: 'send-in-background',
    intent: 'improvement',
    files: {
      'src/Composer.jsx': [
        ['    onSuccess: onClose,\n', '    onMutate: onClose,\n    onError: onFail,\n'],
        ['{ to, onClose }', '{ to, onClose, onFail }'],
        [`${SEND_ERROR} <p role="alert">Your reply was not sent.</p>}\n`, ''],
      ],
      'src/Thread.jsx': [
        [REPLYING, `${REPLYING}  const [hasFailed, setHasFailed] = useState(false);\n`],
        ['<Composer to', '<Composer onFail={() => setHasFailed(true)} to'],
        ['    </article>', '      {hasFailed && <p role="alert">Your reply was not sent.</p>}\n    </article>'],
      ],
    },
  },
  {
    name: 'let-page-scroll',
    intent: 'costly',
    reason: ['load-time', 'response-time', 'cpu-time', 'estimated-cpu'],
    files: {
      'src/styles.css': [
        ['  height: 100vh;', '  min-height: 100vh;'],
        ['#e0ecff', '#dbeafe'],
      ],
      'src/main.jsx': [['Choose a message.', 'Choose a message to read it.']],
    },
    fault: [{ file: 'src/styles.css', text: 'min-height: 100vh' }],
  },
  {
    name: 'refresh-after-reply',
    intent: 'costly',
    report: 'https://github.com/Patina-Network/codebloom/pull/256',
    reason: ['content-time'],
    files: {
      'src/Composer.jsx': [
        ['{ useMutation }', '{ useMutation, useQueryClient }'],
        [WRITE, `${WRITE}  const client = useQueryClient();\n`],
        [
          '    onSuccess: onClose,\n',
          `    onSuccess: async () => {
      await client.invalidateQueries();
      write('');
      onClose();
    },
`,
        ],
        ['was not sent.', 'was not sent. Try again.'],
      ],
    },
    fault: [{ file: 'src/Composer.jsx', text: 'await client.invalidateQueries()' }],
  },
  {
    name: 'keep-mail-offline',
    intent: 'costly',
    report: 'https://github.com/StampChat/stamp/pull/2',
    reason: ['response-time', 'cpu-time', 'estimated-cpu'],
    files: {
      'src/store.js': [
        ['  opened: null,\n', '  saved: [],\n  opened: null,\n'],
        ['}));\n', "}));\n\nuseMail.subscribe((mail) => localStorage.setItem('mail', JSON.stringify(mail)));\n"],
      ],
      'src/main.jsx': [
        ['import { createRoot }', "import { useEffect } from 'react';\nimport { createRoot }"],
        [
          '  if (!messages)',
          `  useEffect(() => {
    if (messages) useMail.setState({ saved: messages });
  }, [messages]);
  if (!messages)`,
        ],
      ],
    },
    fault: [
      { file: 'src/store.js', text: 'localStorage.setItem' },
      { file: 'src/main.jsx', text: 'saved: messages' },
    ],
  },
  {
    name: 'show-labels',
    intent: 'waste',
    report: 'https://github.com/dr-dolomite/QuecManager-JS/pull/1',
    reason: ['requests'],
    files: {
      'server.mjs': [[REPLY_ROUTE, `  'GET /api/labels': () => after(30, ['Work', 'Receipts']),\n${REPLY_ROUTE}`]],
      'src/Labels.jsx': `import { useEffect, useState } from 'react';
import { api } from './api.js';

function useNotice() {
  const [text, show] = useState('');
  return { text, show };
}

export function Labels({ id }) {
  const [labels, setLabels] = useState([]);
  const notice = useNotice();
  useEffect(() => {
    api(\`labels?id=\${id}\`).then(setLabels, () => notice.show('Labels are unavailable.'));
  }, [id, notice]);
  return <small>{notice.text || labels.join(', ')}</small>;
}
`,
      'src/Thread.jsx': [
        ['import { savePdf }', "import { Labels } from './Labels.jsx';\nimport { savePdf }"],
        [' team</p>', ' team <Labels id={message.id} /></p>'],
      ],
    },
    fault: [
      { file: 'src/Labels.jsx', text: '[id, notice]' },
      { file: 'src/Labels.jsx', text: 'then(setLabels' },
      { file: 'src/Labels.jsx', text: 'return { text, show }' },
    ],
  },
  {
    name: 'complete-mentions',
    intent: 'leak',
    report: 'https://github.com/aws/amazon-chime-sdk-component-library-react/issues/503',
    reason: ['leak', 'memory'],
    files: {
      'src/useMentions.js': `import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import { api } from './api.js';
import { useMail } from './store.js';

export function useMentions() {
  const { data: contacts } = useQuery({ queryKey: ['contacts'], queryFn: () => api('contacts') });
  useEffect(() => {
    if (!contacts) return;
    const index = contacts.map(({ name, address }) => ({ address, words: \`\${name} \${address}\`.toLowerCase().split(/\\W/) }));
    function complete(event) {
      const { draft, write } = useMail.getState();
      const typed = event.key === 'Tab' && /@(\\w+)$/.exec(draft)?.[1];
      const match = typed && index.find(({ words }) => words.some((word) => word.startsWith(typed)));
      if (match) write(draft.replace(/@\\w+$/, match.address));
    }
    document.addEventListener('keydown', complete, true);
    return () => document.removeEventListener('keydown', complete);
  }, [contacts]);
}
`,
      'src/Composer.jsx': [
        ["'./store.js';\n", "'./store.js';\nimport { useMentions } from './useMentions.js';\n"],
        [WRITE, `${WRITE}  useMentions();\n`],
        ['rows={6}', 'rows={6} placeholder="Type @ and press Tab to mention a contact"'],
      ],
    },
    fault: [
      { file: 'src/useMentions.js', text: 'addEventListener' },
      { file: 'src/useMentions.js', text: 'removeEventListener' },
    ],
  },
];
