import type { ScenarioInput } from '../../src/project/scenario/schema.js';

/** `fails` is the check that must fail. An edit without one must pass. */
interface Edit {
  file: string;
  from: string;
  to: string;
  fails?: string;
}

export interface ServerApp {
  files: Record<string, unknown>;
  edits: Record<string, Edit>;
}

export const SCENARIO: ScenarioInput = {
  name: 'orders',
  ready: { text: 'Hydrated' },
  steps: [
    { tap: { role: 'link', name: 'Orders' } },
    { expect: { text: 'Total: 400' } },
    { type: { label: 'Note', text: 'rush' } },
    { tap: { role: 'button', name: 'Save' } },
    { expect: { text: 'Saved rush' } },
  ],
};

const PAUSE = 'const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));';

const SHARED = {
  '.gitignore': 'node_modules\n.next\nbuild\n.react-router\n',
  'app/hydrated.jsx': `'use client';
import { useEffect, useState } from 'react';

const LOCALES = 1;
export function Hydrated() {
  const [date, setDate] = useState('');
  useEffect(() => {
    for (let left = LOCALES; left > 0; left--) setDate(new Date(0).toLocaleDateString('en', { day: 'numeric', timeZone: 'UTC' }));
  }, []);
  return <p>{date ? 'Hydrated' : 'Starting'}</p>;
}
`,
  'app/rows.jsx': `'use client';
import { memo, useState } from 'react';

const Row = memo(function Row({ order }) {
  return <li>Order {order.id}: {order.price.toLocaleString('en', { style: 'currency', currency: 'EUR' })}</li>;
});

export function Rows({ orders }) {
  const [note, setNote] = useState('');
  return (
    <>
      <input aria-label="Note" name="note" value={note} onChange={(event) => setNote(event.target.value)} />
      <button>Save</button>
      <ul>{orders.map((order) => <Row key={order.id} order={order} />)}</ul>
    </>
  );
}
`,
  'app/data.js': `${PAUSE}
export const listOrders = () => pause(10).then(() => Array.from({ length: 400 }, (_, id) => ({ id, price: id * 3 })));
export const countOrders = () => pause(20).then(() => 400);
export const saveNote = (note) => pause(30).then(() => 'Saved ' + note);
`,
};

const EDITS: ServerApp['edits'] = {
  harmless: { file: 'app/rows.jsx', from: '<li>Order', to: '<li title="An order">Order' },
  memo: { file: 'app/rows.jsx', from: 'order={order}', to: 'order={{ ...order }}', fails: 'estimated-cpu' },
  blocking: { file: 'app/data.js', from: 'pause(10)', to: 'pause(500)', fails: 'content-time' },
  streamed: { file: 'app/data.js', from: 'pause(20)', to: 'pause(500)', fails: 'content-time' },
  action: { file: 'app/data.js', from: 'pause(30)', to: 'pause(500)', fails: 'content-time' },
  hydration: { file: 'app/hydrated.jsx', from: 'LOCALES = 1;', to: 'LOCALES = 8000;', fails: 'load-time' },
};

const REACT = { react: '19', 'react-dom': '19' };

export const APPS: Record<string, ServerApp> = {
  next: {
    edits: EDITS,
    files: {
      ...SHARED,
      'package.json': { private: true, scripts: { build: 'next build' }, dependencies: { ...REACT, next: '16' } },
      'next.config.mjs': 'export default { productionBrowserSourceMaps: true };',
      'app/layout.jsx': 'export default ({ children }) => <html lang="en"><body>{children}</body></html>;',
      'app/page.jsx': `import Link from 'next/link';
import { Hydrated } from './hydrated';
export default () => <main><Hydrated /><Link href="/orders">Orders</Link></main>;`,
      'app/orders/loading.jsx': 'export default () => <p>Loading</p>;',
      'app/orders/actions.js': `'use server';
import { saveNote } from '../data';
export const save = async (_, form) => saveNote(form.get('note'));`,
      'app/orders/form.jsx': `'use client';
import { useActionState } from 'react';
import { save } from './actions';
export function Form({ children }) {
  const [saved, action] = useActionState(save, '');
  return <form action={action}><p>{saved}</p>{children}</form>;
}`,
      'app/orders/page.jsx': `import { Suspense } from 'react';
import { countOrders, listOrders } from '../data';
import { Rows } from '../rows';
import { Form } from './form';
export const dynamic = 'force-dynamic';
const Total = async () => <p>Total: {await countOrders()}</p>;
export default async function Orders() {
  const orders = await listOrders();
  return <Form><Suspense fallback="Counting"><Total /></Suspense><Rows orders={orders} /></Form>;
}`,
    },
  },
  'react-router': {
    edits: EDITS,
    files: {
      ...SHARED,
      'package.json': {
        private: true,
        type: 'module',
        scripts: { build: 'react-router build' },
        dependencies: {
          ...REACT,
          'react-router': '7',
          '@react-router/node': '7',
          '@react-router/serve': '7',
          isbot: '5',
        },
        devDependencies: { '@react-router/dev': '7', vite: '7' },
      },
      'vite.config.js': `import { reactRouter } from '@react-router/dev/vite';
export default { plugins: [reactRouter()], esbuild: { jsx: 'automatic' } };`,
      'app/routes.js': `import { index, route } from '@react-router/dev/routes';
export default [index('home.jsx'), route('orders', 'orders.jsx')];`,
      'app/root.jsx': `import { Outlet, Scripts } from 'react-router';
export default () => <html lang="en"><body><Outlet /><Scripts /></body></html>;`,
      'app/home.jsx': `import { Link } from 'react-router';
import { Hydrated } from './hydrated';
export default () => <main><Hydrated /><Link to="/orders" prefetch="intent">Orders</Link></main>;`,
      'app/orders.jsx': `import { Suspense } from 'react';
import { Await, Form } from 'react-router';
import { countOrders, listOrders, saveNote } from './data';
import { Rows } from './rows';
export const loader = async () => ({ total: countOrders(), orders: await listOrders() });
export const action = async ({ request }) => saveNote((await request.formData()).get('note'));
export default ({ loaderData: { total, orders }, actionData }) => (
  <Form method="post">
    <p>{actionData}</p>
    <Suspense fallback="Counting"><Await resolve={total}>{(count) => <p>Total: {count}</p>}</Await></Suspense>
    <Rows orders={orders} />
  </Form>
);`,
    },
  },
};
