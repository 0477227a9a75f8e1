import type { NativeStackScreenProps } from '@react-navigation/native-stack';

export type Routes = {
  Markets: undefined;
  Coin: { id: string };
};

export type ScreenProps<Name extends keyof Routes> = NativeStackScreenProps<Routes, Name>;
