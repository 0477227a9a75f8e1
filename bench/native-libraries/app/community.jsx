// The same for other libraries with native code.
import { View } from 'react-native';
import { BOX, inComponent, isIos, mustBe, nothing } from './using.jsx';

export const COMMUNITY = {
  '@gorhom/bottom-sheet': (Lib = require('@gorhom/bottom-sheet')) => {
    const { GestureHandlerRootView } = require('react-native-gesture-handler');
    return (
      <GestureHandlerRootView>
        <Lib.default snapPoints={[200]}>
          <Lib.BottomSheetView style={BOX} />
        </Lib.default>
      </GestureHandlerRootView>
    );
  },
  '@notifee/react-native': async (Lib = require('@notifee/react-native')) => {
    await Lib.default.requestPermission();
    await Lib.default.getInitialNotification();
    Lib.default.onForegroundEvent(nothing);
  },
  '@react-native-async-storage/async-storage': async (Lib = require('@react-native-async-storage/async-storage')) => {
    await Lib.default.setItem('coin', 'BTC');
    mustBe('string', await Lib.default.getItem('coin'));
  },
  '@react-native-clipboard/clipboard': async (Lib = require('@react-native-clipboard/clipboard')) =>
    mustBe('string', await Lib.default.getString()),
  '@react-native-community/datetimepicker': (Lib = require('@react-native-community/datetimepicker')) => (
    <Lib.default value={new Date()} onChange={nothing} />
  ),
  '@react-native-community/netinfo': async (Lib = require('@react-native-community/netinfo')) =>
    mustBe('boolean', (await Lib.default.fetch()).isConnected),
  '@react-native-community/slider': (Lib = require('@react-native-community/slider')) => <Lib.default value={0.5} />,
  '@react-native-firebase/analytics': (Lib = require('@react-native-firebase/analytics')) =>
    Lib.logEvent(Lib.getAnalytics(), 'opened'),
  '@react-native-firebase/app': (Lib = require('@react-native-firebase/app')) => mustBe('string', Lib.getApp().name),
  '@react-native-firebase/crashlytics': (Lib = require('@react-native-firebase/crashlytics')) =>
    Lib.log(Lib.getCrashlytics(), 'opened'),
  '@react-native-firebase/messaging': async (Lib = require('@react-native-firebase/messaging')) => {
    Lib.onMessage(Lib.getMessaging(), nothing);
    await Lib.getInitialNotification(Lib.getMessaging());
  },
  '@react-native-google-signin/google-signin': (Lib = require('@react-native-google-signin/google-signin')) => {
    Lib.GoogleSignin.configure();
    mustBe('boolean', Lib.GoogleSignin.hasPreviousSignIn());
    return <Lib.GoogleSigninButton />;
  },
  '@react-native-masked-view/masked-view': (Lib = require('@react-native-masked-view/masked-view')) => (
    <Lib.default maskElement={<View style={BOX} />}>
      <View style={BOX} />
    </Lib.default>
  ),
  '@react-native-picker/picker': (Lib = require('@react-native-picker/picker')) => (
    <Lib.Picker selectedValue="BTC">
      <Lib.Picker.Item label="Bitcoin" value="BTC" />
    </Lib.Picker>
  ),
  '@react-native-segmented-control/segmented-control': (
    Lib = require('@react-native-segmented-control/segmented-control'),
  ) => <Lib.default values={['Day', 'Week']} selectedIndex={0} />,
  '@sentry/react-native': (Lib = require('@sentry/react-native')) => {
    Lib.init({ dsn: 'http://key@127.0.0.1:9/1' });
    mustBe('string', Lib.captureMessage('opened'));
  },
  '@shopify/flash-list': (Lib = require('@shopify/flash-list')) => (
    <Lib.FlashList data={[1, 2, 3]} renderItem={() => <View style={BOX} />} />
  ),
  '@shopify/react-native-skia': (Lib = require('@shopify/react-native-skia')) => (
    <Lib.Canvas style={BOX}>
      <Lib.Circle cx={9} cy={9} r={9} />
    </Lib.Canvas>
  ),
  '@stripe/stripe-react-native': (Lib = require('@stripe/stripe-react-native')) => (
    <Lib.StripeProvider publishableKey="key">
      <Lib.CardField style={BOX} />
    </Lib.StripeProvider>
  ),
  'lottie-react-native': (Lib = require('lottie-react-native')) => (
    <Lib.default source={{ v: '5', fr: 60, ip: 0, op: 60, w: 9, h: 9, layers: [] }} autoPlay style={BOX} />
  ),
  'react-native-blob-util': async (Lib = require('react-native-blob-util')) =>
    mustBe('boolean', await Lib.default.fs.exists(Lib.default.fs.dirs.CacheDir)),
  'react-native-bootsplash': (Lib = require('react-native-bootsplash')) => Lib.default.hide({ fade: true }),
  'react-native-config': (Lib = require('react-native-config')) => mustBe('object', Lib.default),
  'react-native-device-info': async (Lib = require('react-native-device-info')) => {
    mustBe('string', Lib.getVersion());
    mustBe('string', await Lib.getUniqueId());
    mustBe('boolean', Lib.hasNotch());
  },
  'react-native-fs': async (Lib = require('react-native-fs')) =>
    mustBe('array', await Lib.readDir(Lib.DocumentDirectoryPath)),
  'react-native-gesture-handler': (Lib = require('react-native-gesture-handler')) =>
    inComponent(() => (
      <Lib.GestureHandlerRootView>
        <Lib.GestureDetector gesture={Lib.usePanGesture({})}>
          <View style={BOX} />
        </Lib.GestureDetector>
      </Lib.GestureHandlerRootView>
    )),
  'react-native-get-random-values': (Lib = require('react-native-get-random-values')) =>
    mustBe('number', Lib && globalThis.crypto.getRandomValues(new Uint8Array(8))[0]),
  'react-native-haptic-feedback': (Lib = require('react-native-haptic-feedback')) => Lib.trigger('impactLight'),
  'react-native-image-picker': (Lib = require('react-native-image-picker')) => (
    <View onLayout={() => Lib.launchImageLibrary({ mediaType: 'photo' })} />
  ),
  'react-native-keyboard-controller': (Lib = require('react-native-keyboard-controller')) => (
    <Lib.KeyboardProvider>
      <Lib.KeyboardAwareScrollView />
    </Lib.KeyboardProvider>
  ),
  'react-native-keychain': async (Lib = require('react-native-keychain')) => {
    await Lib.setGenericPassword('ada', 'abc');
    await Lib.getGenericPassword();
  },
  'react-native-linear-gradient': (Lib = require('react-native-linear-gradient')) => (
    <Lib.default colors={['red', 'blue']} style={BOX} />
  ),
  'react-native-localize': (Lib = require('react-native-localize')) =>
    mustBe('string', Lib.findBestLanguageTag(['en', 'fr']).languageTag),
  'react-native-maps': (Lib = require('react-native-maps')) => (
    <Lib.default style={BOX}>
      <Lib.Marker coordinate={{ latitude: 0, longitude: 0 }} />
    </Lib.default>
  ),
  'react-native-mmkv': (Lib = require('react-native-mmkv')) => {
    const [old, store] = [Lib.createMMKV({ id: 'old' }), Lib.createMMKV()];
    old.set('coin', 'BTC');
    store.importAllFrom(old);
    mustBe('string', store.getString('coin'));
  },
  'react-native-pager-view': (Lib = require('react-native-pager-view')) => (
    <Lib.default style={BOX}>
      <View key="1" />
    </Lib.default>
  ),
  'react-native-permissions': async (Lib = require('react-native-permissions')) =>
    mustBe(
      'boolean',
      (await Lib.request(isIos ? Lib.PERMISSIONS.IOS.CAMERA : Lib.PERMISSIONS.ANDROID.CAMERA)) === 'granted' || null,
    ),
  'react-native-purchases': async (Lib = require('react-native-purchases')) => {
    Lib.default.configure({ apiKey: 'key' });
    Lib.default.addCustomerInfoUpdateListener(nothing);
    await Lib.default.getOfferings();
  },
  'react-native-reanimated': (Lib = require('react-native-reanimated')) =>
    inComponent(() => {
      const [{ withTiming }, left] = [Lib, Lib.useSharedValue(9)];
      const { View: Moving } = Lib.default;
      const { useAnimatedStyle } = Lib;
      return (
        <Moving
          entering={Lib.FadeIn}
          style={useAnimatedStyle(() => {
            'worklet';
            return { left: withTiming(left.get()) };
          })}
        />
      );
    }),
  'react-native-safe-area-context': (Lib = require('react-native-safe-area-context')) => (
    <Lib.SafeAreaProvider>
      <Lib.SafeAreaView />
    </Lib.SafeAreaProvider>
  ),
  'react-native-screens': (Lib = require('react-native-screens')) => (
    <Lib.ScreenStack style={BOX}>
      <Lib.ScreenStackItem screenId="home" headerConfig={{ title: 'Home' }} />
    </Lib.ScreenStack>
  ),
  'react-native-share': (Lib = require('react-native-share')) =>
    Lib.default.open({ message: 'BTC', failOnCancel: false }),
  'react-native-svg': (Lib = require('react-native-svg')) => (
    <Lib.Svg style={BOX}>
      <Lib.Path d="M0 0L9 9" stroke="red" />
    </Lib.Svg>
  ),
  'react-native-video': (Lib = require('react-native-video')) => (
    <Lib.default source={{ uri: 'http://127.0.0.1/a.mp4' }} style={BOX} />
  ),
  'react-native-view-shot': async (Lib = require('react-native-view-shot')) =>
    mustBe('string', await Lib.captureScreen()),
  'react-native-webview': (Lib = require('react-native-webview')) => (
    <Lib.WebView source={{ html: '<p>BTC</p>' }} style={BOX} />
  ),
  'react-native-worklets': async (Lib = require('react-native-worklets')) =>
    mustBe(
      'number',
      await Lib.runOnUIAsync(() => {
        'worklet';
        return 1;
      }),
    ),
};
