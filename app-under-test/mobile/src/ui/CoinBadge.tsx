import type { ReactElement } from 'react';
import { StyleSheet, Text, View } from 'react-native';

const COLOURS = ['#c2610c', '#4f5bd5', '#0b8068', '#b83280', '#7c46d6', '#0e78b0', '#c43d3d', '#5c7c12'];

function colourIndex(symbol: string): number {
  let hash = 0;
  for (let i = 0; i < symbol.length; i++) hash = (hash * 189 + symbol.charCodeAt(i)) % 9973;
  return hash % COLOURS.length;
}

export function CoinBadge({ symbol }: { symbol: string }): ReactElement {
  return (
    <View aria-hidden style={badges[colourIndex(symbol)]}>
      <Text style={styles.initial}>{symbol.charAt(0)}</Text>
    </View>
  );
}

const styles = StyleSheet.create({
  badge: { width: 38, height: 38, borderRadius: 19, alignItems: 'center', justifyContent: 'center' },
  initial: { fontSize: 16, fontWeight: '700', color: '#ffffff' },
});

const badges = COLOURS.map((backgroundColor) => [styles.badge, { backgroundColor }]);
