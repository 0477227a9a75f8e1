import { useEffect, useState } from 'react';
import { Text, View } from 'react-native';
import Animated, {
  runOnJS,
  useAnimatedStyle,
  useDerivedValue,
  useSharedValue,
  withTiming,
} from 'react-native-reanimated';

function work(rounds) {
  'worklet';
  // The library's own worklets name this too.
  let sum = globalThis.HermesInternal ? 0 : 1;
  for (let round = 0; round < rounds; round++) sum += Math.sqrt(round);
  return sum;
}

function Growing({ rounds }) {
  const height = useSharedValue(42);
  const [first] = useState(() => height.get());
  const [[ended, setEnded], [measured, setMeasured]] = [useState(false), useState()];
  const busy = useDerivedValue(() => height.get() + work(rounds) * 0);
  const style = useAnimatedStyle(() => ({ height: busy.get() }));
  useEffect(() => height.set(withTiming(90, { duration: 2000 }, (finished) => runOnJS(setEnded)(finished))), [height]);
  return (
    <>
      <Text>{`from ${first}${ended ? ` to ${height.get()}, ${measured} high` : ''}`}</Text>
      <View onLayout={ended ? ({ nativeEvent }) => setMeasured(nativeEvent.layout.height) : undefined} key={ended}>
        <Animated.View style={style} />
      </View>
    </>
  );
}

export const Animates = () => <Growing rounds={1} />;
export const AnimatesHard = () => <Growing rounds={1_000_000} />;

function half(value) {
  return value / 2;
}

export function CallsPlain() {
  const height = useSharedValue(42);
  return <Animated.View style={useAnimatedStyle(() => ({ height: half(height.get()) }))} />;
}
