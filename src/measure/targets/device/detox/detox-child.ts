// Detox starts once per process and changes its console and environment, so each launch gets a process of its own.
import { createRequire } from 'node:module';
import { messageOf } from '../../../../core/errors.js';
import type { DetoxClient, DetoxConfig, DetoxElement, DetoxInternals, DetoxRegistry } from './detox-api.js';
import { listenOnLoopbackOnly } from './loopback.js';
import type { DetoxOrder, Handle, StartOrder } from './orders.js';

listenOnLoopbackOnly();
const load = createRequire(process.argv[2] ?? '');
const internals = load('./internals.js') as DetoxInternals;
const detox = load('./index.js') as DetoxClient;
let config: DetoxConfig;
let launched = false;

async function perform(order: DetoxOrder): Promise<unknown> {
  switch (order.type) {
    case 'configure':
      config = await internals.resolveConfig({
        cwd: process.cwd(),
        argv: { loglevel: 'error', ...(order.configuration && { configuration: order.configuration }) },
      });
      return { name: config.configurationName, apps: Object.values(config.apps) };
    case 'start':
      return start(order);
    case 'launch':
      launched = true;
      for (const port of order.ports) await detox.device.reverseTcpPort(port);
      // A streaming app is never idle. It must be the number: `false` is dropped.
      return detox.device.launchApp({
        newInstance: true,
        url: order.url,
        launchArgs: { detoxEnableSynchronization: 0 },
      });
    case 'tap':
      return elementOf(order.handle).tap();
    case 'type':
      return order.text === '\b'
        ? elementOf(order.handle).tapBackspaceKey()
        : elementOf(order.handle).typeText(order.text);
    case 'open':
      return detox.device.openURL({ url: order.url });
    case 'back':
      return detox.device.pressBack();
  }
}

/** `init` uses the very object that `resolveConfig` gave, whereas its `override` could only add to the user's keys. */
async function start({ platform, deviceId, binary, bundleId }: StartOrder): Promise<object> {
  const app = { ...Object.values(config.apps)[0], binaryPath: binary, bundleId };
  config.apps = { default: app };
  config.device =
    platform === 'android'
      ? { type: 'android.attached', device: { adbName: `^${deviceId.replace(/\W/g, '\\$&')}$` } }
      : { type: 'ios.simulator', device: { id: deviceId } };
  config.behavior = {
    init: { exposeGlobals: false, reinstallApp: false },
    launchApp: 'auto',
    cleanup: { shutdownDevice: false },
  };
  config.session = { autoStart: true, debugSynchronization: 0 };
  // Video and logs would cost the device time.
  for (const plugin of Object.values(config.artifacts.plugins)) Object.assign(plugin, { enabled: false });
  // When another run holds the device, Detox makes a second simulator, or goes on without a phone, which adb then picks
  // anyway. Either way the app would be uninstalled under that run.
  const busy = new Error('Another run of Detox or cv-bench is using it. Wait for that to end.');
  if (platform === 'ios' && (await isTaken(deviceId))) throw busy;
  await internals.init();
  if (detox.device.id !== deviceId) throw busy;
  return { bundleId: app.bundleId, serverPort: Number(new URL(config.session.server ?? '').port) };
}

/** The registry is no public part of Detox. Where it has changed, the check after `init` is left. */
async function isTaken(deviceId: string): Promise<boolean> {
  try {
    const registry = new (load('./src/devices/allocation/DeviceRegistry.js') as new () => DetoxRegistry)();
    await registry.unregisterZombieDevices();
    let taken = false;
    // It can be read only under its lock. With no id, nothing is registered.
    await registry.registerDevice(() => void (taken = registry.getTakenDevicesSync().includes(deviceId)));
    return taken;
  } catch {
    return false;
  }
}

function elementOf({ testId, text = '', label, index }: Handle): DetoxElement {
  const { by } = detox;
  return detox
    .element(testId !== undefined ? by.id(testId) : label !== undefined ? by.label(label) : by.text(text))
    .atIndex(index);
}

process.on('message', (order: DetoxOrder & { id: number }) => {
  const answer = (outcome: object): unknown => process.connected && process.send?.({ id: order.id, ...outcome });
  perform(order).then(
    (result) => answer({ result }),
    (error: unknown) => answer({ error: messageOf(error) }),
  );
});

// Detox leaves some promises unhandled when an app crashes. The order that met the crash reports it.
process.on('unhandledRejection', () => undefined);

// Also when cv-bench itself was killed. The app goes first, since Detox would wait for a hung one to answer.
process.once('disconnect', () => {
  setTimeout(() => process.exit(1), 8000);
  void Promise.resolve()
    .then(() => (launched ? detox.device.terminateApp() : undefined))
    .catch(() => undefined)
    .then(() => internals.cleanup())
    .finally(() => process.exit(0));
});
