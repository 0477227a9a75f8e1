import BottomSheet, { BottomSheetView } from '@gorhom/bottom-sheet';
import { useRef, useState } from 'react';
import { Button, Text, TextInput, View } from 'react-native';
import { Gesture, GestureDetector, Pressable, RectButton } from 'react-native-gesture-handler';
import { useKeyboardHandler, useKeyboardState } from 'react-native-keyboard-controller';
import PagerView from 'react-native-pager-view';
import Animated, { FadeIn, runOnJS, useAnimatedStyle, useSharedValue, withSpring } from 'react-native-reanimated';

function Slider() {
  const x = useSharedValue(0);
  const [rest, setRest] = useState('unmoved');
  const pan = Gesture.Pan()
    .onChange(({ changeX }) => x.set(x.get() + changeX))
    .onEnd(() => x.set(withSpring(x.get() > 100 ? 200 : 0, undefined, () => runOnJS(setRest)(`rests at ${x.get()}`))));
  const style = useAnimatedStyle(() => ({ transform: [{ translateX: x.get() }] }));
  return (
    <>
      <GestureDetector gesture={pan}>
        <Animated.View testID="knob" style={[{ width: 40, height: 40, backgroundColor: 'teal' }, style]} />
      </GestureDetector>
      <Text>knob {rest}</Text>
    </>
  );
}

function Field() {
  const [height, setHeight] = useState(0);
  useKeyboardHandler(
    {
      onEnd(event) {
        'worklet';
        runOnJS(setHeight)(event.height);
      },
    },
    [],
  );
  return (
    <>
      <TextInput testID="amount" placeholder="Amount" />
      <Text>{`keyboard: ${useKeyboardState().isVisible} ${height > 0}`}</Text>
    </>
  );
}

export function Motion() {
  const [sheet, pager] = [useRef(), useRef()];
  const [[index, setIndex], [page, setPage], [entered, setEntered]] = [useState(-1), useState(0), useState(false)];
  const entering = FadeIn.withCallback(() => runOnJS(setEntered)(true));
  return (
    <View style={{ flex: 1 }}>
      <Animated.Text entering={entering}>{`entered ${entered}, sheet at ${index}, page ${page}`}</Animated.Text>
      <Slider />
      <Field />
      <Pressable onPress={() => sheet.current.snapToIndex(0)}>
        <Text>Open the sheet</Text>
      </Pressable>
      <RectButton onPress={() => pager.current.setPage(1)}>
        <Text>Turn</Text>
      </RectButton>
      <PagerView
        ref={pager}
        testID="pager"
        style={{ height: 90 }}
        onPageSelected={(event) => setPage(event.nativeEvent.position)}
      >
        {['First', 'Second', 'Third'].map((name) => (
          <View key={name}>
            <Text>{name} leaf</Text>
          </View>
        ))}
      </PagerView>
      <BottomSheet ref={sheet} index={-1} snapPoints={[200, 500]} enableDynamicSizing={false} onChange={setIndex}>
        <BottomSheetView>
          <Text>Order ticket</Text>
          <Button title="Done" onPress={() => sheet.current.close()} />
        </BottomSheetView>
      </BottomSheet>
    </View>
  );
}
