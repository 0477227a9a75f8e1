import type { ReactElement } from 'react';
import { Pressable, Text } from 'react-native';

interface ActionButtonProps {
  label: string;
  onPress: () => void;
  testID?: string;
}

/** NativeWind drops a style that is given as a function, as the plain button's is. */
export function ActionButton({ label, onPress, testID }: ActionButtonProps): ReactElement {
  return (
    <Pressable
      role="button"
      testID={testID}
      onPress={onPress}
      className="min-h-[44px] items-center justify-center rounded-xl bg-accent-day px-5 active:opacity-80 dark:bg-accent-night"
    >
      <Text numberOfLines={1} className="text-[15px] font-semibold text-paper-day dark:text-paper-night">
        {label}
      </Text>
    </Pressable>
  );
}
