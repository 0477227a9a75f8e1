import { memo, type MemoExoticComponent, type ReactElement } from 'react';
import { Text } from 'react-native';

interface SectionHeaderProps {
  title: string;
}

export const SectionHeader: MemoExoticComponent<(props: SectionHeaderProps) => ReactElement> = memo(
  function SectionHeader({ title }: SectionHeaderProps) {
    return (
      <Text
        role="heading"
        className="px-4 pb-1 pt-5 text-[12px] font-bold uppercase leading-[16px] tracking-[0.8px] text-faint-day dark:text-faint-night"
      >
        {title}
      </Text>
    );
  },
);
