import Constants from 'expo-constants';
import { useEffect, useRef, useState } from 'react';
import {
  findNodeHandle,
  NativeModules,
  Platform,
  requireNativeComponent,
  Text,
  TurboModuleRegistry,
  UIManager,
} from 'react-native';

export function Battery() {
  const battery = TurboModuleRegistry.getEnforcing('Battery');
  const [level, setLevel] = useState();
  useEffect(() => void battery.level().then(setLevel), [battery]);
  return <Text>{`${battery.getConstants().unit} ${battery.isCharging()} ${level}`}</Text>;
}

const major = (version) => version.split('.')[0];

export function Firmware() {
  const version = TurboModuleRegistry.getEnforcing('Firmware').version();
  return <Text>{`Version ${major(version)}`}</Text>;
}

export function Torch() {
  return <Text>{NativeModules.Torch.state()}</Text>;
}

export function Undeclared() {
  for (const name of ['Beeper', 'Buzzer']) TurboModuleRegistry.getEnforcing(name).start();
  NativeModules.Bell.ring();
  return <Text>{`probe ${TurboModuleRegistry.get('Optional')}`}</Text>;
}

export function OwnFault() {
  return <Text>{(NativeModules.Bystander?.settings ?? {}).theme.name}</Text>;
}

export function Facts() {
  // Gesture handler 2 asks this as it loads.
  UIManager.getViewManagerConfig('getConstants');
  return (
    <Text testID="title">{`RN 0.${Platform.constants.reactNativeVersion.minor} ${Constants.expoConfig.extra.greeting}`}</Text>
  );
}

export function Complains() {
  console.error('Prices are stale');
  return <Text testID="title">{'Hello <b> & "you"'}</Text>;
}

const MapView = requireNativeComponent('Atlas');

export function Atlas() {
  const map = useRef();
  const [heard, setHeard] = useState([]);
  const hear = ({ nativeEvent }) => setHeard((before) => [...before, nativeEvent.said]);
  useEffect(() => UIManager.dispatchViewManagerCommand(findNodeHandle(map.current), 'zoomTo', [7]), []);
  return (
    <>
      <MapView ref={map} testID="map" city="Oslo" onSaid={hear} />
      <Text>{heard.join(', ')}</Text>
    </>
  );
}
