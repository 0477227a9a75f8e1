import { useEffect, useRef } from 'react';
import { useSharedValue, withSequence, withTiming, type SharedValue } from 'react-native-reanimated';

const FADE_MS = 450;

/** Jumps to 1 when the coin's price changes, then falls to 0. */
export function useFlash(coinId: string, price: number): SharedValue<number> {
  const strength = useSharedValue(0);
  const shown = useRef({ coinId, price });

  useEffect(() => {
    const before = shown.current;
    shown.current = { coinId, price };
    // A recycled row has a new price too, but no trade happened, and the last coin's flash must not linger.
    if (before.coinId !== coinId) strength.set(0);
    else if (before.price !== price) {
      strength.set(withSequence(withTiming(1, { duration: 0 }), withTiming(0, { duration: FADE_MS })));
    }
  }, [coinId, price, strength]);

  return strength;
}
