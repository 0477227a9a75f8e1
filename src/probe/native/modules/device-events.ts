/** Sends an event from a native module. React Native sets the global once something listens. */
export function emitDeviceEvent(name: string, event?: unknown): void {
  const { __rctDeviceEventEmitter } = globalThis as {
    __rctDeviceEventEmitter?: { emit(name: string, event: unknown): void };
  };
  __rctDeviceEventEmitter?.emit(name, event);
}
