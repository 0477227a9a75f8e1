import type { ReactElement } from 'react';
import { StyleSheet, Text, View } from 'react-native';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';

export function Stat({ label, value }: { label: string; value: string }): ReactElement {
  const styles = parts.useStyles(createStyles);
  return (
    <View style={styles.stat}>
      <Text style={styles.label}>{label}</Text>
      <Text style={styles.value}>{value}</Text>
    </View>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    stat: { flex: 1, gap: 3 },
    label: { fontSize: 12, color: theme.textSecondary },
    value: { fontSize: 15, fontWeight: '600', fontVariant: ['tabular-nums'], color: theme.text },
  });
