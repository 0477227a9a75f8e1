export { NativeHost } from './host.js';
export { Recorder } from './hermes/recorder.js';
export { NativeReplay } from './replay.js';
