import { runInNewContext } from 'node:vm';
import { afterEach, expect, it, vi } from 'vitest';
import { Modules } from '../modules/registry.js';
import { View } from '../views/view.js';
import { UiThread } from '../worklets/ui-thread.js';
import { gestureHandler } from './gesture-handler.js';
import { mmkv } from './mmkv.js';
import { worklets } from './worklets.js';

afterEach(() => void vi.unstubAllGlobals());

/** As much of a host as these stand-ins use. */
function hostWith(standIn) {
  const owner = { post: (task) => task(), now: () => 0, timers: { setTimeout: () => 0, clearTimeout() {} } };
  const settings = { platform: 'android' };
  const ui = new UiThread(owner, { newGlobal: () => runInNewContext('globalThis') });
  const tree = { standIns: new Map(), byTag: new Map() };
  const host = { owner, settings, ui, tree, input: {}, events: {}, hybrids: new Map() };
  const modules = new Modules(settings, owner);
  standIn({ ...host, modules });
  return { ...host, modules };
}

it('gives the worklets library its globals in a runtime that Skia made first', () => {
  const { ui, modules } = hostWith(worklets);
  vi.stubGlobal('__workletsModuleProxy', undefined);
  const { runtime } = ui;
  modules.get('WorkletsModule').installTurboModule();
  expect(runtime._createSerializableUndefined).toBeTypeOf('function');
});

it('copies one MMKV store into another', () => {
  const { createMMKV } = hostWith(mmkv).hybrids.get('MMKVFactory')();
  const [old, store] = [createMMKV({ id: 'old' }), createMMKV({})];
  old.set('coin', 'BTC');
  expect([store.importAllFrom(old), store.getString('coin')]).toEqual([1, 'BTC']);
});

it('forgets a gesture’s setting that the app no longer passes', () => {
  const { modules, tree, input } = hostWith(gestureHandler);
  const [gestures, view] = [modules.get('RNGestureHandlerModule'), new View(1, 'RCTView', undefined)];
  tree.byTag.set(1, view);
  gestures.createGestureHandler('TapGestureHandler', 7, {});
  gestures.attachGestureHandler(7, 1, 3);
  const isTapped = (config) => {
    gestures.setGestureHandlerConfig(7, config);
    input.recogniser.down(view, { x: 0, y: 0 });
    return input.recogniser.up();
  };
  expect([isTapped({ enabled: false }), isTapped({})]).toEqual([false, true]);
});
