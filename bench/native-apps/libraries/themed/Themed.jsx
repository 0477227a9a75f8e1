import { useState } from 'react';
import { Button, Text, View } from 'react-native';
import { StyleSheet, UnistylesRuntime, useUnistyles } from 'react-native-unistyles';

StyleSheet.configure({
  themes: { day: { row: 31, paper: '#fde' }, night: { row: 43, paper: '#88f' } },
  breakpoints: { narrow: 0, wide: 600 },
  settings: { initialTheme: 'day' },
});

function ThemeName() {
  return <Text>theme {useUnistyles().rt.themeName}</Text>;
}

export function Themed() {
  const [size, setSize] = useState({});
  styles.useVariants({ size: 'large' });
  return (
    <>
      <View style={[styles.row, styles.indent(2)]} onLayout={(event) => setSize(event.nativeEvent.layout)}>
        <Text>{`Unistyles: ${size.width} by ${size.height} at ${size.x}`}</Text>
      </View>
      <ThemeName />
      <Button title="Night" onPress={() => UnistylesRuntime.setTheme('night')} />
    </>
  );
}

const styles = StyleSheet.create((theme) => ({
  row: {
    height: { narrow: theme.row, wide: 100 },
    backgroundColor: theme.paper,
    variants: { size: { large: { width: 300 }, default: { width: 100 } } },
  },
  indent: (steps) => ({ marginLeft: steps * 8 }),
}));
