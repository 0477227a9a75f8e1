import type { ReactElement } from 'react';
import { Pressable, StyleSheet, Text } from 'react-native';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';

interface ActionButtonProps {
  label: string;
  onPress: () => void;
  testID?: string;
}

export function ActionButton({ label, onPress, testID }: ActionButtonProps): ReactElement {
  const styles = parts.useStyles(createStyles);
  return (
    <Pressable
      role="button"
      testID={testID}
      onPress={onPress}
      style={({ pressed }) => [styles.button, pressed && styles.pressed]}
    >
      <Text numberOfLines={1} style={styles.label}>
        {label}
      </Text>
    </Pressable>
  );
}

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    button: {
      minHeight: 44,
      alignItems: 'center',
      justifyContent: 'center',
      paddingHorizontal: 20,
      borderRadius: 12,
      backgroundColor: theme.accent,
    },
    pressed: { opacity: 0.8 },
    label: { fontSize: 15, fontWeight: '600', color: theme.onAccent },
  });
