import { memo, type MemoExoticComponent, type ReactElement } from 'react';
import { StyleSheet, TextInput } from 'react-native';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';
import { useTheme } from '../theme/ThemeProvider';

export interface SearchFieldProps {
  query: string;
  onChange: (query: string) => void;
}

export const SearchField: MemoExoticComponent<(props: SearchFieldProps) => ReactElement> = memo(function SearchField({
  query,
  onChange,
}: SearchFieldProps) {
  const styles = parts.useStyles(createStyles);
  const theme = useTheme();
  return (
    <TextInput
      testID="search"
      aria-label="Search coins"
      placeholder="Search by name or symbol"
      placeholderTextColor={theme.textSecondary}
      inputMode="search"
      autoCapitalize="none"
      autoCorrect={false}
      clearButtonMode="while-editing"
      value={query}
      onChangeText={onChange}
      style={styles.field}
    />
  );
});

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    field: {
      height: 44,
      paddingHorizontal: 14,
      borderRadius: 12,
      fontSize: 16,
      color: theme.text,
      backgroundColor: theme.card,
    },
  });
