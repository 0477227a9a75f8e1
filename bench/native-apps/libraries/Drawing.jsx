import Ionicons from '@expo/vector-icons/Ionicons';
import { Canvas, Circle, LinearGradient, Path, Skia, Text as SkiaText, useFont, vec } from '@shopify/react-native-skia';
import { useFonts } from 'expo-font';
import { Image as ExpoImage } from 'expo-image';
import { useEffect, useMemo, useState } from 'react';
import { Image, Text, View } from 'react-native';
import { useSharedValue, withTiming } from 'react-native-reanimated';
import typeface from '@expo/vector-icons/build/vendor/react-native-vector-icons/Fonts/Feather.ttf';
import icon from './assets/icon.png';

function Chart() {
  const font = useFont(typeface, 12);
  const radius = useSharedValue(2);
  useEffect(() => radius.set(withTiming(8)), [radius]);
  const path = useMemo(() => Skia.Path.Make().moveTo(0, 40).lineTo(60, 10).lineTo(120, 25), []);
  return (
    <>
      <Canvas style={{ height: 50 }}>
        <Path path={path} style="stroke" strokeWidth={2}>
          <LinearGradient start={vec(0, 0)} end={vec(120, 0)} colors={['teal', '#f80']} />
        </Path>
        <Circle cx={120} cy={25} r={radius} color="teal" />
        <SkiaText x={130} y={25} text="BTC" font={font} />
      </Canvas>
      <Text>{`Skia: ${path.getBounds().width} wide, font ${font?.getSize()}`}</Text>
    </>
  );
}

export function Drawing() {
  const [hasFont] = useFonts({ Feather: typeface });
  const [loaded, setLoaded] = useState([]);
  const [height, setHeight] = useState();
  const note = (name) => () => setLoaded((names) => [...names, name].sort());
  return (
    <>
      <View style={{ flexDirection: 'row' }}>
        <Image source={icon} style={{ width: 20, height: 20 }} onLoad={note('core')} />
        <ExpoImage source={icon} style={{ width: 20, height: 20 }} onLoad={note('expo')} />
        <Ionicons name="star" size={20} />
        <Text>{`images: ${loaded.join(' ')}; font: ${hasFont}`}</Text>
      </View>
      <Chart />
      <View className="h-[37px] bg-emerald-200 px-4" onLayout={(event) => setHeight(event.nativeEvent.layout.height)}>
        <Text className="font-bold text-emerald-900">{`NativeWind: ${height}`}</Text>
      </View>
    </>
  );
}
