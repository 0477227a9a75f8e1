import { packages, read, write } from './phone-state.js';

const PERIOD_NS = 8_333_333n;
const FRAMES_PER_DUMP = 70;
const ROWS_KEPT = 120;

/** The host draws nothing, so these frames are made up: 120 Hz, and the app's first `jankyFrames` take 30 ms. */
function gfxinfo({ name, jankyFrames = 0 }, argument) {
  const drawn = argument === 'reset' ? 0 : read('frames') + FRAMES_PER_DUMP;
  write('frames', drawn);
  const rows = Array.from({ length: drawn }, (_, index) => {
    const vsync = 9_504_000_000_000_001n + BigInt(index) * PERIOD_NS;
    return `0,${vsync},${vsync + PERIOD_NS},${PERIOD_NS},${vsync + (index < jankyFrames ? 30_000_000n : 4_000_000n)},`;
  });
  return [
    `** Graphics info for pid 4242 [${name}] **`,
    `Total frames rendered: ${drawn}`,
    `Janky frames: ${Math.min(drawn, jankyFrames)}`,
    'Flags,IntendedVsync,FrameDeadline,FrameInterval,FrameCompleted,',
    ...rows.slice(-ROWS_KEPT),
  ];
}

export function dumpsys({ battery = 80, thermalStatus = 0 }, [service, name, argument]) {
  const app = packages().find((each) => each.name === name);
  if (service === 'power') return '  mWakefulness=Awake';
  if (service === 'battery')
    return ['  USB powered: true', `  level: ${battery}`, '  scale: 100', '  temperature: 315'];
  if (service === 'thermalservice') return `Thermal Status: ${thermalStatus}`;
  if (service === 'package') return `    flags=[ ${app?.debuggable ? 'DEBUGGABLE ' : ''}HAS_CODE ]`;
  if (service === 'gfxinfo') return app && read('running') ? gfxinfo(app, argument) : `No process found for: ${name}`;
  return `Can't find service: ${service}`;
}
