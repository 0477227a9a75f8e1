import { expect, it } from 'vitest';
import { FakePeer } from '../peer.fixture.js';
import { createTapePlayer } from './player.js';
import { TapeRecorder } from './recorder.js';

const ORIGIN = 'http://app.test';
const [WAS, IS] = ['5b1c7d0e-1111-4222-8333-444455556666', '00000000-1111-4222-8333-999999999999'];

/** Messages that begin with ">" are the client's. */
function tapeOf(...messages: string[]) {
  const recorder = new TapeRecorder(ORIGIN);
  recorder.open(1, { kind: 'websocket', url: 'ws://app.test/', atMs: 0 });
  messages.forEach((text, atMs) =>
    recorder.frame(1, { from: text[0] === '>' ? 'client' : 'server', data: text.replace(/^>/, ''), atMs }),
  );
  return recorder.tape();
}

it.each([
  ['in a bare list', [`>["REQ","${WAS}"]`, `["EVENT","${WAS}"]`], `["REQ","${IS}"]`, `["EVENT","${IS}"]`],
  ['that comes back under another name', ['>{"id":"k3f9a"}', '{"sub":"k3f9a"}'], '{"id":"zz81q"}', '{"sub":"zz81q"}'],
  ['of an acknowledgement', ['>420["hi"]', '>421["rows"]', '430["hello"]', '431[[1]]'], '420["rows"]', '430[[1]]'],
  [
    'of a call, when an earlier one is no longer made',
    ['>{"id":1,"method":"a"}', '>{"id":2,"method":"b"}', '{"id":1,"result":"a"}', '{"id":2,"result":"b"}'],
    '{"id":1,"method":"b"}',
    '{"id":1,"result":"b"}',
  ],
])('maps an id %s', (_, recorded, sent, answer) => {
  const source = createTapePlayer(tapeOf(...recorded), { speed: 1, appOrigin: ORIGIN });
  const peer = new FakePeer(source, 'ws://app.test/');
  peer.connection!.receive(sent);
  source.advanceTo(10_000);
  expect(peer.messages).toEqual([answer]);
});

it('keeps no unnamed value of a request that the server did not echo', () => {
  const recorder = new TapeRecorder(ORIGIN);
  recorder.http({
    method: 'POST',
    url: `${ORIGIN}/login`,
    requestBody: `["${WAS}"]`,
    status: 200,
    headers: {},
    body: Buffer.from('ok'),
  });
  expect(JSON.stringify(recorder.tape())).not.toContain(WAS);
});

it('tells requests apart by their bodies without the time in them, and says when it has to guess', () => {
  const recorder = new TapeRecorder(ORIGIN);
  const url = new URL(`${ORIGIN}/api`);
  for (const op of ['user', 'orders'])
    recorder.http({
      method: 'POST',
      url,
      requestBody: JSON.stringify({ op, at: 17e11 }),
      status: 200,
      headers: {},
      body: Buffer.from(op),
    });
  const source = createTapePlayer(recorder.tape(), { speed: 1, appOrigin: ORIGIN });
  const [known, other] = ['orders', 'fees'].map((op) =>
    source.respond({ method: 'POST', url, body: JSON.stringify({ op, at: 18e11 }) })!,
  );
  expect([Buffer.from(known!.body).toString(), known!.guessed, other!.guessed]).toEqual(['orders', undefined, true]);
});
