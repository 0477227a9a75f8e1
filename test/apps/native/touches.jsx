import { useState } from 'react';
import { Modal, PanResponder, Pressable, RefreshControl, ScrollView, Text, TextInput, View } from 'react-native';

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

export function Covered() {
  const [[open, setOpen], [heard, setHeard]] = [useState(true), useState('nothing')];
  const list = (name) => (
    <ScrollView
      onScrollEndDrag={() => setHeard(`the ${name} list`)}
      refreshControl={<RefreshControl refreshing={false} onRefresh={() => setHeard('a refresh')} />}
    >
      <View testID={name} style={{ height: 2000 }} />
    </ScrollView>
  );
  return (
    <>
      <Text testID="behind" onPress={() => setHeard('a tap')}>{`Heard ${heard}`}</Text>
      <TextInput testID="code" maxLength={2} />
      <TextInput testID="fixed" editable={false} />
      {list('back')}
      <View style={{ position: 'absolute', height: 80, width: 80, transform: [{ translateY: 844 }] }}>
        <Text>A closed sheet</Text>
      </View>
      <Modal visible={open} onShow={() => setHeard('it show')}>
        <Text onPress={() => setOpen(false)}>Close</Text>
        {list('front')}
      </Modal>
    </>
  );
}
