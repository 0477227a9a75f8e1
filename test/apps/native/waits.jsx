import { memo, startTransition, useEffect, useState } from 'react';
import { Pressable, Text, View } from 'react-native';

function work(turns) {
  let total = 0;
  for (let turn = 0; turn < turns; turn++) total += turn % 7;
  return total;
}

const Costly = memo(() => <Text>{work(3e6)}</Text>);

/** The same costly render, at once or as a transition; and content that comes after a timer. */
export function Waits() {
  const [shown, setShown] = useState({});
  const [isReady, setReady] = useState(false);
  const show = (name) => setShown((earlier) => ({ ...earlier, [name]: true }));
  useEffect(() => void setTimeout(setReady, 400, true), []);
  const button = (name, onPress) => (
    <Pressable testID={name} onPress={onPress}>
      <Text>{shown[name] ? `${name} done` : name}</Text>
    </Pressable>
  );
  return (
    <View testID={isReady ? 'ready' : 'loading'}>
      {button('urgent', () => show('urgent'))}
      {button('deferred', () => (show('deferred'), startTransition(() => show('later'))))}
      {button('timer', () => setTimeout(show, 300, 'timer'))}
      {shown.urgent && <Costly />}
      {shown.later && <Costly />}
    </View>
  );
}
