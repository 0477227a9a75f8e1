import { expect, it } from 'vitest';
import { displayRateOf, readDeviceState, stateCaveats } from './device-state.js';

it('takes the rate of the active mode, not the first or the fastest', () => {
  const modes = [60, 90.000_01, 120].map((fps, index) => `{id=${index + 1}, width=1080, height=2400, fps=${fps}}`);
  expect(displayRateOf(`DisplayDeviceInfo{1080 x 2400, modeId 2, defaultModeId 1, supportedModes [${modes}]}`)).toBe(
    90,
  );
  expect(displayRateOf('')).toBe(60);
});

it('has no doubts about a device too old to tell its thermal state', async () => {
  const dumps: Record<string, string> = {
    battery: '  USB powered: true\n  level: 200\n  scale: 250\n  temperature: 301',
  };
  const state = await readDeviceState(async (service) => dumps[service] ?? "Can't find service");
  expect(state).toEqual({ batteryPercent: 80, batteryCelsius: 30.1, charging: true, thermalStatus: undefined });
  expect(stateCaveats(state)).toEqual([]);
});
