/** A phone's CPU and network are about this many times slower than this machine's and the modelled one. Its timers are not. */
export const PHONE_FACTOR = 4;

export const onPhoneMs = (ms: number, timersMs: number): number => PHONE_FACTOR * (ms - timersMs) + timersMs;
