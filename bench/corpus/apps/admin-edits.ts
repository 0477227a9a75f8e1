import type { Edit } from '../app.js';

const FILTER = "  const [filter, setFilter] = useState('');\n";
const SAVE = '  const save = useMutation(';

export const ADMIN_EDITS: Edit[] = [
  {
    name: 'bump-react-query',
    intent: 'everyday',
    files: { 'package.json': [['"5.90.2"', '"5.90.5"']] },
  },
  {
    name: 'extract-row-selection',
    intent: 'everyday',
    files: {
      'src/rows.js': `const { compare } = new Intl.Collator('en', { numeric: true });

const matches = (filter) => (device) => \`\${device.name} \${device.site}\`.toLowerCase().includes(filter);
const by = (column) => (a, b) => compare(String(a[column]), String(b[column]));

export function selectRows(devices, { filter, order }) {
  return devices.filter(matches(filter.toLowerCase())).sort(by(order));
}
`,
      'src/Table.jsx': [
        ["from 'react';\n", "from 'react';\nimport { selectRows } from './rows.js';\n"],
        ["const { compare } = new Intl.Collator('en', { numeric: true });\n", ''],
        ['\n    .filter(({ name, site }) => `${name} ${site}`.toLowerCase().includes(filter.toLowerCase()))', ''],
        [
          'devices\n    .sort((a, b) => compare(String(a[order]), String(b[order])))',
          'selectRows(devices, { filter, order })',
        ],
      ],
    },
  },
  {
    name: 'defer-table',
    intent: 'improvement',
    files: {
      'src/Devices.jsx': [
        ['{ useState }', '{ useDeferredValue, useState }'],
        [FILTER, `${FILTER}  const applied = useDeferredValue(filter);\n`],
        ['filter={filter}', 'filter={applied}'],
      ],
    },
  },
  {
    name: 'debounce-filter',
    intent: 'improvement',
    files: {
      'src/useDebounced.js': `import { useEffect, useState } from 'react';

export function useDebounced(value, delayMs) {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delayMs);
    return () => clearTimeout(timer);
  }, [value, delayMs]);
  return settled;
}
`,
      'src/Devices.jsx': [
        ["'./Table.jsx';\n", "'./Table.jsx';\nimport { useDebounced } from './useDebounced.js';\n"],
        [FILTER, `${FILTER}  const applied = useDebounced(filter, 150);\n`],
        ['filter={filter}', 'filter={applied}'],
      ],
    },
  },
  {
    name: 'virtualise-table',
    intent: 'improvement',
    files: {
      'package.json': [['    "exceljs"', '    "@tanstack/react-virtual": "3.13.12",\n    "exceljs"']],
      'src/Table.jsx': [
        [
          'import { memo, useState }',
          "import { useVirtualizer } from '@tanstack/react-virtual';\nimport { memo, useRef, useState }",
        ],
        [
          '  return (\n    <div className="scroller">',
          `  const scroller = useRef(null);
  const list = useVirtualizer({ count: rows.length, getScrollElement: () => scroller.current, estimateSize: () => 28 });
  const items = list.getVirtualItems();
  return (
    <div ref={scroller} className="scroller">`,
        ],
        [
          '{rows.map((device) => (',
          '<tr style={{ height: items[0]?.start ?? 0 }} />\n          {items.map(({ index }) => (',
        ],
        ['key={device.id} device={device}', 'key={rows[index].id} device={rows[index]}'],
        [
          '        </tbody>',
          '          <tr style={{ height: list.getTotalSize() - (items.at(-1)?.end ?? 0) }} />\n        </tbody>',
        ],
      ],
    },
  },
  {
    name: 'sort-ignoring-accents',
    intent: 'costly',
    report: 'https://github.com/grafana/grafana/pull/97767',
    reason: ['response-time', 'cpu-time', 'estimated-cpu'],
    files: {
      'src/Table.jsx': [
        [
          "const { compare } = new Intl.Collator('en', { numeric: true });",
          "const compare = (a, b) => a.localeCompare(b, 'en', { numeric: true, sensitivity: 'base' });",
        ],
        ['<th key={column}>', '<th key={column} scope="col">'],
      ],
    },
    fault: [{ file: 'src/Table.jsx', text: 'localeCompare' }],
  },
  {
    name: 'explain-export-limit',
    intent: 'costly',
    report: 'https://github.com/SandeepVashishtha/Eventra/issues/3762',
    reason: ['load-time'],
    files: {
      'src/Devices.jsx': [
        ['import { Table }', "import { MAX_EXPORT_ROWS } from './export.js';\nimport { Table }"],
        ['onClick={download}', 'title={`Up to ${MAX_EXPORT_ROWS} rows`} onClick={download}'],
        ['placeholder="Filter"', 'placeholder="Name or site"'],
      ],
    },
    fault: [{ file: 'src/Devices.jsx', text: 'import { MAX_EXPORT_ROWS }' }],
  },
  {
    name: 'audit-role-changes',
    intent: 'costly',
    reason: ['content-time'],
    files: {
      'server.mjs': [
        ['// The delays', 'const audit = (entry) => after(60, entry);\n\n// The delays'],
        [
          '({ body }) => after(60, { name: body.name }),',
          `async ({ body }) => {
    for (const role of roles) await audit({ role, grants: body.grants[role] });
    return after(60, { name: body.name });
  },`,
        ],
      ],
      'src/Settings.jsx': [['>Saved<', '>Saved and logged<']],
    },
    fault: [{ file: 'server.mjs', text: 'await audit(' }],
  },
  {
    name: 'name-failed-request',
    intent: 'costly',
    reason: ['content-time'],
    files: {
      'src/Settings.jsx': [
        [
          'async function loadSettings',
          `const explain = (what) => (cause) => Promise.reject(new Error(\`Could not load the \${what}.\`, { cause }));

async function loadSettings`,
        ],
        [
          "  const [settings, roles, resources] = await Promise.all([api('settings'), api('roles'), api('resources')]);",
          `  const settings = await api('settings').catch(explain('settings'));
  const roles = await api('roles').catch(explain('roles'));
  const resources = await api('resources').catch(explain('resources'));`,
        ],
        ['{ data } =', '{ data, error } ='],
        ['  return data ?', '  if (error) return <p role="alert">{error.message}</p>;\n  return data ?'],
      ],
    },
    fault: ["await api('settings')", "await api('roles')", "await api('resources')"].map((text) => ({
      file: 'src/Settings.jsx',
      text,
    })),
  },
  {
    name: 'inline-date-format',
    intent: 'waste',
    report: 'https://github.com/career-ops-hq/career-ops/issues/415',
    reason: ['cpu-time', 'estimated-cpu', 'response-time'],
    files: {
      'src/Table.jsx': [
        ["const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });\n", ''],
        ['DAY.format(device.seen)', "new Date(device.seen).toLocaleString('en-GB', { dateStyle: 'medium' })"],
      ],
      'src/styles.css': [['#eef2f6', '#e8eef5']],
    },
    fault: [{ file: 'src/Table.jsx', text: 'toLocaleString' }],
  },
  {
    name: 'name-in-tab-title',
    intent: 'waste',
    report: 'https://github.com/react-hook-form/react-hook-form/issues/8116',
    reason: ['cpu-time', 'estimated-cpu', 'response-time'],
    files: {
      'src/Settings.jsx': [
        ['handleSubmit, formState }', 'handleSubmit, formState, watch }'],
        [SAVE, `  const { name } = watch();\n${SAVE}`],
        ['      <label>', '      <title>{`${name} settings`}</title>\n      <label>'],
        ['A name has 1 to 40 characters.', 'Enter a name of up to 40 characters.'],
      ],
    },
    fault: [{ file: 'src/Settings.jsx', text: 'watch();' }],
  },
];
