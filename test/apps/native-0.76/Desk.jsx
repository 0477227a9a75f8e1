import AsyncStorage from '@react-native-async-storage/async-storage';
import { useEffect, useRef, useState } from 'react';
import { FlatList, Text, View } from 'react-native';
import { Gesture, GestureDetector, GestureHandlerRootView, Pressable, RectButton } from 'react-native-gesture-handler';
import PagerView from 'react-native-pager-view';
import Animated, { runOnJS, useAnimatedStyle, useSharedValue, withTiming } from 'react-native-reanimated';

const rows = Array.from({ length: 300 }, (_, index) => `Row ${index}`);

function Knob({ hear }) {
  const x = useSharedValue(42);
  const [first] = useState(() => x.value);
  const pan = Gesture.Pan()
    .activeOffsetX([-10, 10])
    .onChange(({ changeX }) => (x.value += changeX))
    .onEnd(() => (x.value = withTiming(x.value * 2, undefined, () => runOnJS(hear)(`rest at ${Math.round(x.value)}`))));
  const taps = (count) =>
    Gesture.Tap()
      .numberOfTaps(count)
      .onStart(() => runOnJS(hear)(`${count} taps`));
  const style = useAnimatedStyle(() => ({ transform: [{ translateX: x.value }] }));
  return (
    <GestureDetector gesture={Gesture.Race(pan, Gesture.Exclusive(taps(2), taps(1)))}>
      <Animated.Text testID="knob" style={style}>{`value ${first}`}</Animated.Text>
    </GestureDetector>
  );
}

export function Desk() {
  const pager = useRef();
  const [[user, setUser], [page, setPage], [heard, setHeard]] = [useState(), useState(0), useState([])];
  const hear = (text) => setHeard((before) => [...before, text]);
  useEffect(() => void AsyncStorage.getItem('user').then((json) => setUser(JSON.parse(json)?.name ?? 'nobody')), []);
  return (
    <GestureHandlerRootView>
      <Text>{`${user} on page ${page} heard [${heard.join(', ')}]`}</Text>
      <Knob hear={hear} />
      <Pressable testID="go" style={{ height: 50 }} onPress={() => hear('press')} />
      <RectButton testID="turn" style={{ height: 50 }} onPress={() => pager.current.setPage(1)} />
      <PagerView
        ref={pager}
        testID="pager"
        style={{ height: 90 }}
        onPageSelected={({ nativeEvent }) => setPage(nativeEvent.position)}
      >
        {['a', 'b', 'c'].map((key) => (
          <View key={key} />
        ))}
      </PagerView>
      <FlatList
        testID="list"
        data={rows}
        renderItem={({ item }) => <Text style={{ height: 50, backgroundColor: '#ffeedd' }}>{item}</Text>}
      />
    </GestureHandlerRootView>
  );
}
