import { useCallback, type ComponentProps } from 'react';
import type { NativeScrollEvent, NativeSyntheticEvent } from 'react-native';
import type Animated from 'react-native-reanimated';
import { useAnimatedStyle, useSharedValue } from 'react-native-reanimated';

export interface ScrollShadow {
  onScroll: (event: NativeSyntheticEvent<NativeScrollEvent>) => void;
  shadowStyle: ComponentProps<typeof Animated.View>['style'];
}

const FULL_SHADOW_PX = 24;

export function shadowOpacity(offsetY: number): number {
  return Math.min(Math.max(offsetY / FULL_SHADOW_PX, 0), 1);
}

/** Fades in the header's edge as the list moves under it. The offset never enters React state. */
export function useScrollShadow(): ScrollShadow {
  const opacity = useSharedValue(0);
  const onScroll = useCallback<ScrollShadow['onScroll']>(
    (event) => opacity.set(shadowOpacity(event.nativeEvent.contentOffset.y)),
    [opacity],
  );
  const shadowStyle = useAnimatedStyle(() => ({ opacity: opacity.get() }));
  return { onScroll, shadowStyle };
}
