import { Platform } from 'react-native';

export const BOX = { width: 100, height: 100 };
export const isIos = Platform.OS === 'ios';
export const nothing = () => undefined;

/** Renders what a function with hooks gives. */
export function inComponent(Body) {
  return <Body />;
}

/** For an answer that an app would go on to use. */
export function mustBe(type, value) {
  const actual = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  if (actual !== type) throw new Error(`The answer is of the type ${actual}, and not ${type}.`);
}
