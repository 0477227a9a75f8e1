import { expect, it } from 'vitest';
import { measure, page, site } from './pages.js';

const SHARED = `const pair = () => { const { port1, port2 } = new MessageChannel(); return [port1, port2]; };`;
const FILES = {
  'w.js': `${SHARED}
    const listen = (reply, port) => (port.onmessage = ({ data }) => (data.within ? listen(reply, data.within) : reply(data)));
    const roles = {
      // Two messages go before anybody can listen, and a third later.
      source(reply, _, [own, given] = pair()) {
        reply(0, [given]); own.postMessage(1); own.postMessage(2); setTimeout(() => own.postMessage(3), 200);
      },
      // The first message brings a port, on which a message waits in turn.
      nested(reply, _, [own, given] = pair(), [inner, within] = pair()) {
        reply(0, [given]); own.postMessage({ within }, [within]); inner.postMessage(1);
      },
      closing(reply, _, [own, given] = pair()) { reply(0, [given]); own.postMessage(1); own.close(); },
      back: (reply, ports) => reply(0, [...ports]),
      sink: (reply, ports) => ports.forEach((port) => listen(reply, port)),
    };
    onmessage = ({ data: { id, role }, ports }) => roles[role]((data, ports) => postMessage({ id, data }, ports), ports);`,
  'frame.html': `<script>onmessage = ({ ports: [port] }) => (port.onmessage = parent.fromFrame);</script>`,
};

/** Runs each case's script on a click, and expects what its `hear` was given. */
function hearing(cases: Record<string, [script: string, heard: string]>) {
  const named = Object.entries(cases);
  const script = `${SHARED}
    const heard = {};
    const [hearers, workers] = [[], [new Worker('w.js'), new Worker('w.js')]];
    for (const worker of workers) worker.onmessage = ({ data: { id, data }, ports }) => hearers[id]({ data, ports });
    const ask = (role, hear, ports = []) => workers[Number(role === 'sink')].postMessage({ role, id: hearers.push(hear) - 1 }, [...ports]);
    const run = (name, script) => ((heard[name] = ''), script(({ data }) => (heard[name] += data)));
    go.onclick = () => {
      ${named.map(([name, [body]]) => `run('${name}', async (hear) => { const [a, b] = pair(); ${body} });`).join('\n')}
      setTimeout(() => {
        if (JSON.stringify(heard) !== '${JSON.stringify(Object.fromEntries(named.map(([name, [, heard]]) => [name, heard])))}')
          throw new Error(JSON.stringify(heard));
        out.textContent = 'as expected';
      }, 600);
    };`;
  const body = '<button id="go">Go</button><iframe src="frame.html"></iframe>';
  const steps = [{ tap: { text: 'Go' } }, { expect: { text: 'as expected' } }];
  return measure(site({ ...FILES, 'index.html': page(script, body) }, { steps }));
}

const forward = (from: string, wait = '') =>
  `ask('${from}', async ({ ports }) => { ${wait}; ask('sink', hear, ports); });`;

it('sends the messages that wait on a port along with it', async () => {
  const { doubts } = await hearing({
    atOnce: [forward('source'), '123'],
    later: [forward('source', 'await sleep(100)'), '123'],
    nested: [forward('nested', 'await sleep(100)'), '1'],
    closed: [`ask('closing', async ({ ports: [port] }) => (await sleep(100), (port.onmessage = hear)));`, '1'],
    closedAndSent: [forward('closing', 'await sleep(100)'), '1'],
    back: [
      `a.postMessage(1);
      ask('back', ({ ports: [port] }) => ((port.onmessage = hear), a.postMessage(3)), [b]);
      a.postMessage(2);`,
      '123',
    ],
    halfHeard: [
      `ask('source', ({ ports: [port] }) => (port.onmessage = (event) => (hear(event), ask('sink', hear, [port]))));`,
      '123',
    ],
    listenedTo: [`b.onmessage = () => hear({ data: 'stale' }); a.postMessage(1); ask('sink', hear, [b]);`, '1'],
    bothEnds: [`a.postMessage(1); b.postMessage(1); ask('sink', hear, [a, b]);`, '11'],
  });
  expect(doubts).toEqual([]);
});

it('keeps the order of a channel within the page, and follows its ports when they close or leave', async () => {
  const { doubts } = await hearing({
    transfers: [
      `b.onmessage = hear; a.postMessage(1, [new ArrayBuffer(8)]); a.postMessage(2); a.postMessage(3, []);`,
      '123',
    ],
    transferLast: [`b.onmessage = hear; a.postMessage(1); a.postMessage(2, []);`, '12'],
    listenedLate: [`a.postMessage(1); b.onmessage = hear; a.postMessage(2);`, '12'],
    hearerClosed: [`b.onmessage = hear; a.postMessage(1); b.close(); a.postMessage(2);`, ''],
    senderClosed: [`b.onmessage = hear; a.postMessage(1); a.close(); a.postMessage(2);`, '1'],
    toFrame: [
      `window.fromFrame = hear; b.onmessage = () => hear({ data: 'stale' });
      a.postMessage(1); frames[0].postMessage(0, '*', [b]); a.postMessage(2); await sleep(100); a.postMessage(3);`,
      '123',
    ],
  });
  expect(doubts).toEqual([]);
});

it('says so when messages wait on a worker’s port that goes to a frame', async () => {
  const { doubts } = await hearing({
    lost: [`window.fromFrame = () => {}; ask('source', ({ ports }) => frames[0].postMessage(0, '*', [...ports]));`, ''],
  });
  expect(doubts).toContainEqual({
    code: 'not-replayed',
    message: expect.stringContaining('a port that was transferred with messages pending'),
  });
});
