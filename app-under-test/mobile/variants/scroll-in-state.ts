import { useState } from 'react';
import { shadowOpacity, type ScrollShadow } from '../src/markets/use-scroll-shadow';
import type { Variant } from '../src/parts/parts';

function useScrollShadowFromState(): ScrollShadow {
  const [offsetY, setOffsetY] = useState(0);
  return {
    onScroll: (event) => setOffsetY(event.nativeEvent.contentOffset.y),
    shadowStyle: { opacity: shadowOpacity(offsetY) },
  };
}

/** The scroll offset is React state, so each scroll event renders the screen. */
export const scrollInState: Variant = { useScrollShadow: useScrollShadowFromState };
