import type { ReactElement } from 'react';
import { StyleSheet, type ViewStyle } from 'react-native';
import Animated, { useAnimatedStyle } from 'react-native-reanimated';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';
import { useFlash } from './use-flash';

export interface PriceFlashProps {
  coinId: string;
  price: number;
  rose: boolean;
}

/** A tint behind the price. It animates opacity, which needs no layout. */
export function PriceFlash({ coinId, price, rose }: PriceFlashProps): ReactElement {
  const styles = parts.useStyles(createFlashStyles);
  const strength = useFlash(coinId, price);
  const fade = useAnimatedStyle(() => ({ opacity: strength.get() }));
  return <Animated.View style={[rose ? styles.rose : styles.fell, fade]} />;
}

const tint = { position: 'absolute', top: 0, right: 0, bottom: 0, width: '100%', borderRadius: 6 } as const;

export const createFlashStyles = (theme: Theme): Record<'rose' | 'fell', ViewStyle> =>
  StyleSheet.create({
    rose: { ...tint, backgroundColor: `${theme.positive}33` },
    fell: { ...tint, backgroundColor: `${theme.negative}33` },
  });
