import type { ReactElement } from 'react';
import Animated, { useAnimatedStyle } from 'react-native-reanimated';
import { parts, type Variant } from '../src/parts/parts';
import { createFlashStyles, type PriceFlashProps } from '../src/ui/PriceFlash';
import { useFlash } from '../src/ui/use-flash';

function ShrinkingFlash({ coinId, price, rose }: PriceFlashProps): ReactElement {
  const styles = parts.useStyles(createFlashStyles);
  const strength = useFlash(coinId, price);
  const shrink = useAnimatedStyle(() => ({ width: `${strength.get() * 100}%` }));
  return <Animated.View style={[rose ? styles.rose : styles.fell, shrink]} />;
}

/** The price flash animates its width, so each of its frames needs a layout. */
export const layoutAnimation: Variant = { PriceFlash: ShrinkingFlash };
