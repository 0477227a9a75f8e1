import { useLayoutState } from '@shopify/flash-list';
import type { ReactElement } from 'react';
import { Pressable, StyleSheet, Text, View } from 'react-native';
import { useFearGreed } from '../api/fear-greed';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';
import { MarketTotals } from './MarketTotals';

export function SummaryPanel(): ReactElement {
  const styles = parts.useStyles(createStyles);
  const { data: mood } = useFearGreed();
  // Tells the list that its header changed height, so the rows below move in the same frame.
  const [open, setOpen] = useLayoutState(false);

  return (
    <View style={styles.card}>
      <Pressable
        testID="summary-toggle"
        role="button"
        aria-expanded={open}
        onPress={() => setOpen(!open)}
        style={styles.toggle}
      >
        <View style={styles.heading}>
          <Text style={styles.title}>{mood ? `Sentiment: ${mood.classification}, ${mood.value}` : 'Sentiment'}</Text>
          <Text style={styles.action}>{open ? 'Less' : 'More'}</Text>
        </View>
        <View style={styles.track}>
          <View style={[styles.level, { width: `${mood?.value ?? 0}%` }]} />
        </View>
      </Pressable>
      {open ? <MarketTotals /> : null}
    </View>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    card: { marginHorizontal: 16, borderRadius: 16, backgroundColor: theme.card },
    toggle: { gap: 10, padding: 14 },
    heading: { flexDirection: 'row', justifyContent: 'space-between' },
    title: { fontSize: 14, fontWeight: '600', color: theme.text },
    action: { fontSize: 14, fontWeight: '600', color: theme.accent },
    track: { height: 6, borderRadius: 3, backgroundColor: theme.border },
    level: { height: 6, borderRadius: 3, backgroundColor: theme.accent },
  });
