import { memo, type MemoExoticComponent, type ReactElement } from 'react';
import { StyleSheet, Text } from 'react-native';
import { parts } from '../parts/parts';
import type { Theme } from '../theme/theme';

interface SectionHeaderProps {
  title: string;
}

export const SectionHeader: MemoExoticComponent<(props: SectionHeaderProps) => ReactElement> = memo(
  function SectionHeader({ title }: SectionHeaderProps) {
    const styles = parts.useStyles(createStyles);
    return (
      <Text role="heading" style={styles.title}>
        {title}
      </Text>
    );
  },
);

const createStyles = (theme: Theme) =>
  StyleSheet.create({
    title: {
      paddingHorizontal: 16,
      paddingTop: 20,
      paddingBottom: 4,
      fontSize: 12,
      lineHeight: 16,
      fontWeight: '700',
      letterSpacing: 0.8,
      textTransform: 'uppercase',
      color: theme.textSecondary,
    },
  });
