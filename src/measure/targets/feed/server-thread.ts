import { parentPort, workerData } from 'node:worker_threads';
import { startServer } from '../../../../server/http-server.js';
import type { RespondOrder, ServerOrder, ServerSetup } from './server-messages.js';
import { createSource } from './source.js';

const { site, traffic, shapeFrom } = workerData as ServerSetup;

if (shapeFrom && traffic.feed) {
  const { reloadScenario } = await import('../../../project/scenario/catalogue.js');
  traffic.feed.shape = (await reloadScenario(shapeFrom.file, shapeFrom.name))?.feed?.shape;
}

const asked = { loaded: new Set<string>(), missed: new Set<string>() };
const server = await startServer({
  site: site && { ...site, asked },
  source: createSource(traffic, 'http://127.0.0.1', Date.now()),
});

parentPort?.on('message', (order: ServerOrder | RespondOrder | { type: 'served' }) => {
  if (order.type === 'served') return parentPort?.postMessage({ loaded: [...asked.loaded], missed: [...asked.missed] });
  if (order.type === 'respond') return parentPort?.postMessage(server.respond({ ...order, url: new URL(order.url) }));
  if (order.type === 'fresh') server.use(createSource(traffic, order.appOrigin, Date.now()));
  if (order.type === 'restart') server.restart();
  parentPort?.postMessage(server.status());
});
parentPort?.postMessage(server.origin);
