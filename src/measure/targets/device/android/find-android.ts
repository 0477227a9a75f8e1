import { join } from 'node:path';
import { MeasureError } from '../../../../core/errors.js';
import { chooseDevice } from '../choose-device.js';
import type { Device } from '../device.js';
import { toolAt, type Tool } from '../tool.js';
import { AndroidDevice } from './android-device.js';

const NO_DEVICE =
  'No Android device is connected. Plug one in with USB debugging on, or start an emulator, and check `adb devices`.';

export async function findAndroid(wanted: string | undefined, signal: AbortSignal): Promise<Device> {
  const adb = findAdb(signal);
  const devices = [...(await adb(['devices', '-l'])).matchAll(/^(?!List of|\*|adb )(\S+)\s+(\w.*)$/gm)].map(
    ([, id = '', details = '']) => ({ id, details, name: /\bmodel:(\S+)/.exec(details)?.[1] }),
  );
  const { id, details } = chooseDevice(devices, wanted ?? (process.env.ANDROID_SERIAL || undefined), NO_DEVICE);
  if (!/^device\b/.test(details)) throw new MeasureError(notUsable(id, details));

  const onDevice: Tool = (args, options) => adb(['-s', id, ...args], options);
  const lines = (await onDevice(['shell', 'getprop'])).matchAll(/^\[(.+?)\]: \[(.*)\]$/gm);
  const properties = new Map([...lines].map(([, name, value]) => [name, value]));
  const property = (name: string): string => properties.get(`ro.${name}`) || 'unknown';
  const emulated =
    id.startsWith('emulator-') ||
    [property('kernel.qemu'), property('boot.qemu')].includes('1') ||
    /^(goldfish|ranchu|vbox86|cutf)/.test(property('hardware'));
  const model = `${property('product.manufacturer')} ${property('product.model')}${emulated ? ' emulator' : ''}`;
  const system = `Android ${property('build.version.release')} (API ${property('build.version.sdk')})`;
  return new AndroidDevice(id, `${model}, ${system}, ${property('product.cpu.abi')}`, emulated, onDevice);
}

/** SequentialSampler where Detox does, so that both talk to the same adb. */
function findAdb(signal: AbortSignal): Tool {
  const sdk = process.env.ANDROID_SDK_ROOT || process.env.ANDROID_HOME;
  const where = sdk ? `in ${join(sdk, 'platform-tools')}` : 'on the PATH';
  const missing = `There is no adb ${where}. Install Android's platform tools, and set ANDROID_SDK_ROOT to the SDK.`;
  return toolAt(sdk ? join(sdk, 'platform-tools', 'adb') : 'adb', missing, signal);
}

function notUsable(id: string, details: string): string {
  if (details.startsWith('unauthorized'))
    return `The device ${id} has not authorised this computer. Unlock it, and accept "Allow USB debugging?".`;
  if (details.startsWith('no permissions'))
    return `This user may not open the device ${id}. Add a udev rule for it, or join the plugdev group.`;
  return `The device ${id} is ${details.split(' ')[0]}. Wait for it to boot, or reconnect it, and check \`adb devices\`.`;
}
