import type { ConnectionStatus } from 'cv-bench/react';
import { useContext, type ReactElement } from 'react';
import { StyleSheet, Text, View } from 'react-native';
import { parts } from '../parts/parts';
import { ConnectionContext } from '../prices/connection-context';
import type { Theme } from '../theme/theme';

const LABELS: Record<ConnectionStatus, string> = {
  connecting: 'Connecting',
  live: 'Live',
  reconnecting: 'Reconnecting',
};

export function ConnectionPill(): ReactElement {
  const styles = parts.useStyles(createStyles);
  const status = useContext(ConnectionContext);
  return (
    <View style={styles.pill}>
      <View style={status === 'live' ? styles.liveDot : styles.waitingDot} />
      <Text testID="connection-status" aria-live="polite" style={styles.label}>
        {LABELS[status]}
      </Text>
    </View>
  );
}

const dot = { width: 8, height: 8, borderRadius: 4 };

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    pill: {
      flexDirection: 'row',
      alignItems: 'center',
      gap: 6,
      paddingHorizontal: 12,
      paddingVertical: 6,
      borderRadius: 16,
      backgroundColor: theme.card,
    },
    liveDot: { ...dot, backgroundColor: theme.positive },
    waitingDot: { ...dot, backgroundColor: theme.warning },
    label: { fontSize: 13, fontWeight: '600', color: theme.text },
  });
