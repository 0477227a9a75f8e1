import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FakePeer } from '../peer.fixture.js';
import { DROP_ABOVE_BYTES } from '../slow-clients.js';
import type { Source } from '../source.js';
import { createTapePlayer } from './player.js';
import { TapeRecorder } from './recorder.js';

type Line = [atMs: number, from: 'client' | 'server', data: string | Uint8Array] | [atMs: number, end: 'close'];

const SOCKET = 'ws://new.test/live';

function playerOf(streams: Line[][], speed = 1): Source {
  const recorder = new TapeRecorder('https://old.test');
  streams.forEach((lines, id) => {
    recorder.open(id, { kind: 'websocket', url: 'wss://old.test/live', atMs: 0 });
    for (const line of lines) {
      if (line[1] === 'close') recorder.close(id, line[0]);
      else recorder.frame(id, { atMs: line[0], from: line[1], data: line[2] });
    }
  });
  return createTapePlayer(recorder.tape(), { speed, appOrigin: 'http://new.test' });
}

const data = (...timesMs: number[]): Line[] => timesMs.map((atMs) => [atMs, 'server', `at ${atMs}`]);

test('frames are timed from the connection, at the chosen speed', () => {
  const player = playerOf([[...data(100), [300, 'server', Uint8Array.of(1, 2)]]], 2);
  player.advanceTo(1000);
  const peer = new FakePeer(player, SOCKET);
  expect(player.nextDueMs()).toBe(1050);
  player.advanceTo(5000);
  expect(peer.sent).toEqual([
    { atMs: 1050, data: 'at 100' },
    { atMs: 1150, data: Uint8Array.of(1, 2) },
  ]);
  expect(player.totals()).toEqual({ ticks: 2, flushes: 2, messages: 2, droppedClients: 0 });
  expect(new FakePeer(player, 'http://new.test/live').connection).toBeUndefined();
});

test.each(['{"op":"subscribe","id":1}', '{"watch":"btc"}', Uint8Array.of(1, 2, 3)])(
  'frames after the opening message %s wait for the app, whose heartbeat does not count',
  (message) => {
    const player = playerOf([[...data(5), [10, 'client', message], ...data(30, 50)]]);
    const peer = new FakePeer(player, SOCKET);
    peer.connection!.receive('{"type":"ping"}');
    player.advanceTo(60_000);
    expect([peer.times, player.nextDueMs()]).toEqual([[5], undefined]);
    peer.connection!.receive('{"op":"subscribe","id":99}');
    player.advanceTo(70_000);
    expect(peer.times).toEqual([5, 60_020, 60_040]);
  },
);

test.each(['{"type":"ping"}', 'PING', '3', Uint8Array.of(0xc0, 0)])('the heartbeat %s is not waited for', (beat) => {
  const player = playerOf([[[10, 'client', beat], ...data(20)]]);
  const peer = new FakePeer(player, SOCKET);
  player.advanceTo(20);
  expect(peer.times).toEqual([20]);
});

test('an unrecognised heartbeat delays the stream once', () => {
  const player = playerOf([
    [...data(1, 2), [10, 'client', '{"n":1}'], ...data(20), [30, 'client', '{"n":2}'], ...data(40)],
  ]);
  const peer = new FakePeer(player, SOCKET);
  player.advanceTo(60_000);
  expect(peer.times).toEqual([1, 2, 2020, 2040]);
});

test('reconnects get the recorded sockets in order, the last repeating', () => {
  const player = playerOf([[...data(1), [5, 'close']], data(2)]);
  const peers = [100, 200, 300].map((ms) => {
    const peer = new FakePeer(player, SOCKET);
    player.advanceTo(ms);
    return peer;
  });
  expect(peers.map(({ messages }) => messages)).toEqual([['at 1'], ['at 2'], ['at 2']]);
  expect(peers.map(({ closed }) => closed)).toEqual([{ code: 1012, atMs: 5 }, undefined, undefined]);
});

test('a client that left gets nothing, and one that does not read is dropped', () => {
  const player = playerOf([data(1)]);
  const [gone, stuck] = [new FakePeer(player, SOCKET), new FakePeer(player, SOCKET)];
  gone.connection!.close();
  stuck.buffered = DROP_ABOVE_BYTES + 1;
  player.advanceTo(10);
  expect(stuck.closed?.code).toBe(1013);
  expect(player.totals()).toMatchObject({ messages: 0, droppedClients: 1 });
});

test('how time is sliced changes nothing', () => {
  const anyTime = fc.integer({ min: 0, max: 5000 });
  const anyLine = fc.tuple(anyTime, fc.constantFrom('client', 'server'), fc.constantFrom('ping', 'subscribe', '{}'));
  const property = fc.property(fc.array(fc.array(anyLine), { minLength: 1 }), fc.array(anyTime), (streams, cutsMs) => {
    const play = (timesMs: number[]) => {
      const player = playerOf(streams, 3);
      const peers = streams.map(() => new FakePeer(player, SOCKET));
      for (const peer of peers) peer.connection!.receive('subscribe');
      for (const ms of [...timesMs.sort((a, b) => a - b), 60_000]) player.advanceTo(ms);
      return peers.map(({ sent }) => sent);
    };
    expect(play(cutsMs)).toEqual(play([]));
  });
  fc.assert(property, { seed: 1 });
});
