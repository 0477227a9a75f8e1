import type { PropsWithChildren, ReactElement } from 'react';
import { StyleSheet, Text, View } from 'react-native';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';

export function Notice({ message, children }: PropsWithChildren<{ message: string }>): ReactElement {
  const styles = parts.useStyles(createStyles);
  return (
    <View style={styles.notice}>
      <Text style={styles.message}>{message}</Text>
      {children}
    </View>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    notice: { alignItems: 'center', gap: 16, paddingHorizontal: 32, paddingVertical: 64 },
    message: { fontSize: 15, textAlign: 'center', color: theme.textSecondary },
  });
