// The workload as a Reassure test. It is bundled with one side's source, which `app` and `workload` stand for.
/* global test */
import { act, fireEvent, screen } from '@testing-library/react';
import { App } from 'app';
import { createElement } from 'react';
import { measureRenders } from 'reassure';
import workload from 'workload';

const socket = { close() {} };
globalThis.WebSocket = function WebSocket() {
  return socket;
};
globalThis.fetch = async () => ({ json: async () => JSON.parse(workload.coins) });

async function scenario() {
  const list = await screen.findByTestId('list');
  for (const { scrollTop, messages } of workload.frames) {
    for (const data of messages) act(() => socket.onmessage({ data }));
    fireEvent.scroll(list, { target: { scrollTop } });
  }
}

test('scroll', () => measureRenders(createElement(App), { scenario }), 600_000);
