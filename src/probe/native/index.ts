export { NativeHost } from './host.js';
export { NativeReplay } from './replay.js';
