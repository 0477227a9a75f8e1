import type { Caveat } from '../../../../core/run/caveat.js';
import type { DeviceState } from '../../../../core/run/live-samples.js';

const LOW_BATTERY_PERCENT = 20;
const USUAL_RATE_HZ = 60;

function numberAfter(label: string, dump: string): number | undefined {
  const digits = new RegExp(`^\\s*${label}: (-?\\d+)`, 'm').exec(dump)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** `dump` gives what `dumpsys` prints for a service. Android has had a thermal service since version 10. */
export async function readDeviceState(dump: (service: string) => Promise<string>): Promise<DeviceState> {
  const [battery, thermal] = await Promise.all([dump('battery'), dump('thermalservice')]);
  const [level, tenths] = [numberAfter('level', battery), numberAfter('temperature', battery)];
  return {
    batteryPercent: level === undefined ? undefined : (100 * level) / (numberAfter('scale', battery) || 100),
    batteryCelsius: tenths === undefined ? undefined : tenths / 10,
    charging: /^\s*\w+ powered: true/m.test(battery),
    thermalStatus: numberAfter('Thermal Status', thermal),
  };
}

/** The wording holds no readings, so that it is given once however many iterations saw it. */
export function stateCaveats({ batteryPercent = 100, thermalStatus = 0 }: DeviceState): Caveat[] {
  return [
    thermalStatus > 0 && 'The device was hot enough for thermal throttling. Let it cool, and measure again.',
    batteryPercent < LOW_BATTERY_PERCENT &&
      `The battery was under ${LOW_BATTERY_PERCENT}%, where many devices slow down. Charge it, and measure again.`,
  ].flatMap((message) => (message ? [{ code: 'device-state', message }] : []));
}

/** The rate of the active mode in `dumpsys display`, which lists every mode that the panel has. */
export function displayRateOf(dump: string): number {
  const mode = /\bmodeId (\d+)/.exec(dump)?.[1];
  const rate = new RegExp(`\\{id=${mode}, [^}]*?\\bfps=([\\d.]+)`).exec(dump)?.[1];
  return Math.round(Number(rate)) || USUAL_RATE_HZ;
}
