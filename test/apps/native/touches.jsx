import { useEffect, useState } from 'react';
import { PanResponder, Pressable, ScrollView, Text, View } from 'react-native';
import Animated, {
  runOnJS,
  useAnimatedStyle,
  useDerivedValue,
  useSharedValue,
  withTiming,
} from 'react-native-reanimated';

export function Touches() {
  const [heard, setHeard] = useState('nothing');
  const [{ panHandlers }] = useState(() =>
    PanResponder.create({
      onStartShouldSetPanResponder: () => true,
      onPanResponderRelease: (_, { dy }) => setHeard(`slid ${dy}`),
    }),
  );
  return (
    <ScrollView onScrollEndDrag={({ nativeEvent }) => setHeard(`scrolled ${nativeEvent.contentOffset.y}`)}>
      <Text>
        Heard {heard}. Read <Text onPress={() => setHeard('the link')}>the terms</Text>
      </Text>
      <Pressable testID="off" disabled onPress={() => setHeard('off')} style={{ height: 40 }} />
      <View testID="slider" style={{ height: 40 }} {...panHandlers} />
      <View testID="rest" style={{ height: 2000 }} />
    </ScrollView>
  );
}

function work(rounds) {
  'worklet';
  let sum = 0;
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
export const AnimatesHard = () => <Growing rounds={100_000} />;
