import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { readInvitation } from './invitation.js';
import { startAgent } from './start-agent.js';

const link = (agent: string, routes: unknown = [9000, '/prices$']) =>
  `app://?a=1&cvBenchAgent=${encodeURIComponent(agent)}&cvBenchRoutes=${encodeURIComponent(JSON.stringify(routes))}`;

describe('the launch link', () => {
  it('leads to loopback, and reroutes only the sockets that it names', () => {
    const { agentUrl, route } = readInvitation(link('4000-abc'))!;
    expect(agentUrl).toBe('ws://127.0.0.1:4000/abc');
    expect(route('wss://shop.invalid/prices')).toBe(
      'ws://127.0.0.1:9000/ws/routed?url=wss%3A%2F%2Fshop.invalid%2Fprices',
    );
    expect(route('wss://shop.invalid/chat')).toBe('wss://shop.invalid/chat');
  });

  it.each([
    null,
    'app://',
    link('ws://shop.invalid:4000'),
    link('4000@shop.invalid-abc'),
    link('4000-abc@shop.invalid'),
    link('70000-abc'),
    link('4000-abc', ['9000@shop.invalid', '.']),
    link('4000-abc', [9000, '(']),
    link('4000-abc', {}),
  ])('is no invitation when it is %s', (url) => expect(readInvitation(url)).toBeUndefined());
});

describe('startAgent', () => {
  const opened: string[] = [];
  class FakeSocket extends EventTarget {
    constructor(url: string) {
      super();
      opened.push(url);
    }
  }
  class JSFPSMonitor {
    startTracking = vi.fn();
    stopAndGetData = vi.fn();
  }
  const onCommitFiberRoot = vi.fn();
  const hook = { onCommitFiberRoot };
  const launch = async (getInitialURL: () => Promise<string | null>) => {
    startAgent({ Linking: { getInitialURL }, JSFPSMonitor });
    await new Promise(setImmediate);
  };

  beforeEach(() => {
    opened.length = 0;
    hook.onCommitFiberRoot = onCommitFiberRoot.mockClear();
    vi.stubGlobal('WebSocket', FakeSocket);
    vi.stubGlobal('navigator', { product: 'ReactNative' });
    vi.stubGlobal('__REACT_DEVTOOLS_GLOBAL_HOOK__', hook);
  });
  afterEach(() => vi.unstubAllGlobals());

  it('does nothing on the web', async () => {
    vi.stubGlobal('navigator', { product: 'Gecko' });
    const getInitialURL = vi.fn(async () => link('4000-abc'));
    await launch(getInitialURL);
    expect(getInitialURL).not.toHaveBeenCalled();
  });

  it.each([async () => 'app://coin/1', () => Promise.reject(new Error('no activity'))])(
    'leaves no trace after any other launch (%#)',
    async (getInitialURL) => {
      await launch(getInitialURL);
      expect([opened, WebSocket, hook.onCommitFiberRoot]).toEqual([[], FakeSocket, onCommitFiberRoot]);
    },
  );

  it('finds the link among the launch arguments of an app with scenes, and gives it to the app', async () => {
    const settings = { detoxURLOverride: link('4000-abc') };
    vi.stubGlobal('nativeModuleProxy', { SettingsManager: { getConstants: () => ({ settings }) } });
    const Linking = { getInitialURL: async (): Promise<string | null> => null };
    startAgent({ Linking, JSFPSMonitor });
    expect([await Linking.getInitialURL(), opened]).toEqual([link('4000-abc'), ['ws://127.0.0.1:4000/abc']]);
  });

  it('connects when invited, and keeps telling an earlier hook of commits', async () => {
    await launch(async () => link('4000-abc'));
    hook.onCommitFiberRoot(1, { current: null });
    expect(new WebSocket('wss://shop.invalid/prices')).toBeInstanceOf(FakeSocket);
    expect(opened.map((url) => new URL(url).host)).toEqual(['127.0.0.1:4000', '127.0.0.1:9000']);
    expect(onCommitFiberRoot).toHaveBeenCalledOnce();
  });
});
