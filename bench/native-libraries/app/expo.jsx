// A first use of each package of the Expo SDK. Its default parameter loads it, and no sooner.
import { BOX, inComponent, isIos, mustBe, nothing } from './using.jsx';

export const EXPO = {
  '@expo/ui': (Lib = require('@expo/ui')) => (
    <Lib.Host style={BOX}>
      <Lib.Column>
        <Lib.Text>Hello</Lib.Text>
        <Lib.Button label="Go" onPress={nothing} />
      </Lib.Column>
    </Lib.Host>
  ),
  '@expo/vector-icons': (Lib = require('@expo/vector-icons')) => <Lib.Ionicons name="home" size={20} />,
  'expo-app-intents': async (Lib = require('expo-app-intents')) =>
    mustBe('array', await Lib.getPendingInvocationsAsync()),
  'expo-apple-authentication': async (Lib = require('expo-apple-authentication')) => {
    mustBe('boolean', await Lib.isAvailableAsync());
    return isIos && <Lib.AppleAuthenticationButton buttonType={0} buttonStyle={0} style={BOX} onPress={nothing} />;
  },
  'expo-application': async (Lib = require('expo-application')) => {
    mustBe('string', Lib.nativeApplicationVersion);
    mustBe('string', Lib.applicationId);
    await Lib.getInstallationTimeAsync();
  },
  'expo-asset': async (Lib = require('expo-asset')) =>
    mustBe('string', (await Lib.Asset.fromURI('http://127.0.0.1/a.png').downloadAsync()).localUri),
  'expo-audio': (Lib = require('expo-audio')) =>
    inComponent(() => {
      const player = Lib.useAudioPlayer('http://127.0.0.1/a.mp3');
      mustBe('boolean', Lib.useAudioPlayerStatus(player).playing);
      player.play();
    }),
  'expo-auth-session': (Lib = require('expo-auth-session')) =>
    inComponent(
      () =>
        void Lib.useAuthRequest(
          { clientId: 'app', redirectUri: Lib.makeRedirectUri() },
          { authorizationEndpoint: 'http://127.0.0.1/' },
        ),
    ),
  'expo-background-fetch': (Lib = require('expo-background-fetch')) => Lib.getStatusAsync(),
  'expo-background-task': (Lib = require('expo-background-task')) => Lib.getStatusAsync(),
  'expo-battery': async (Lib = require('expo-battery')) => {
    mustBe('number', await Lib.getBatteryLevelAsync());
    return inComponent(() => void Lib.usePowerState());
  },
  'expo-blur': (Lib = require('expo-blur')) => <Lib.BlurView intensity={50} style={BOX} />,
  'expo-brightness': async (Lib = require('expo-brightness')) => mustBe('number', await Lib.getBrightnessAsync()),
  'expo-brownfield': (Lib = require('expo-brownfield')) => inComponent(() => void Lib.useSharedState('count', 0)),
  'expo-calendar': async (Lib = require('expo-calendar')) => mustBe('array', await Lib.getCalendars()),
  'expo-camera': (Lib = require('expo-camera')) =>
    inComponent(() => Lib.useCameraPermissions()[0]?.granted && <Lib.CameraView style={BOX} />),
  'expo-cellular': (Lib = require('expo-cellular')) => Lib.getCarrierNameAsync(),
  'expo-checkbox': (Lib = require('expo-checkbox')) => <Lib.Checkbox value onValueChange={nothing} />,
  'expo-clipboard': async (Lib = require('expo-clipboard')) => {
    await Lib.setStringAsync('BTC');
    mustBe('string', await Lib.getStringAsync());
  },
  'expo-constants': (Lib = require('expo-constants')) => mustBe('string', Lib.default.expoConfig.name),
  'expo-contacts': async (Lib = require('expo-contacts')) => mustBe('array', await Lib.Contact.getAll()),
  'expo-crypto': async (Lib = require('expo-crypto')) => {
    mustBe('string', Lib.randomUUID());
    mustBe('string', await Lib.digestStringAsync('SHA-256', 'BTC'));
    Lib.getRandomBytes(8);
  },
  'expo-dev-client': (Lib = require('expo-dev-client')) => mustBe('object', Lib),
  'expo-device': async (Lib = require('expo-device')) => {
    mustBe('boolean', Lib.isDevice);
    await Lib.getDeviceTypeAsync();
  },
  'expo-document-picker': async (Lib = require('expo-document-picker')) =>
    mustBe('boolean', (await Lib.getDocumentAsync()).canceled),
  'expo-eas-client': (Lib = require('expo-eas-client')) => mustBe('string', Lib.clientID),
  'expo-file-system': async (Lib = require('expo-file-system')) => {
    const file = new Lib.File(Lib.Paths.cache, 'a.txt');
    file.write('BTC');
    mustBe('boolean', file.exists);
    mustBe('string', await file.text());
  },
  'expo-font': (Lib = require('expo-font')) => Lib.loadAsync({ Mono: 'http://127.0.0.1/mono.ttf' }),
  'expo-gl': (Lib = require('expo-gl')) => <Lib.GLView style={BOX} onContextCreate={nothing} />,
  'expo-glass-effect': (Lib = require('expo-glass-effect')) => {
    mustBe('boolean', Lib.isLiquidGlassAvailable());
    return <Lib.GlassView style={BOX} />;
  },
  'expo-haptics': (Lib = require('expo-haptics')) => Lib.impactAsync(),
  'expo-hinge': (Lib = require('expo-hinge')) => inComponent(() => void Lib.useHinge()),
  'expo-image': async (Lib = require('expo-image')) => {
    await Lib.Image.prefetch('http://127.0.0.1/a.png');
    return <Lib.Image source="http://127.0.0.1/a.png" style={BOX} />;
  },
  'expo-image-manipulator': async (Lib = require('expo-image-manipulator')) =>
    mustBe('string', (await Lib.manipulateAsync('file:///a.png', [{ rotate: 90 }])).uri),
  'expo-image-picker': async (Lib = require('expo-image-picker')) =>
    mustBe('boolean', (await Lib.launchImageLibraryAsync()).canceled),
  'expo-insights': (Lib = require('expo-insights')) => mustBe('object', Lib),
  'expo-intent-launcher': (Lib = require('expo-intent-launcher')) =>
    isIos || Lib.startActivityAsync(Lib.ActivityAction.SETTINGS),
  'expo-keep-awake': (Lib = require('expo-keep-awake')) => inComponent(() => void Lib.useKeepAwake()),
  'expo-linear-gradient': (Lib = require('expo-linear-gradient')) => (
    <Lib.LinearGradient colors={['red', 'blue']} style={BOX} />
  ),
  'expo-linking': (Lib = require('expo-linking')) => {
    mustBe('string', Lib.createURL('coins'));
    return inComponent(() => void Lib.useLinkingURL());
  },
  'expo-live-photo': (Lib = require('expo-live-photo')) => isIos && <Lib.LivePhotoView style={BOX} />,
  'expo-local-authentication': async (Lib = require('expo-local-authentication')) => {
    mustBe('boolean', await Lib.hasHardwareAsync());
    mustBe('array', await Lib.supportedAuthenticationTypesAsync());
  },
  'expo-localization': (Lib = require('expo-localization')) => mustBe('string', Lib.getLocales()[0].languageTag),
  'expo-location': async (Lib = require('expo-location')) => {
    mustBe('boolean', (await Lib.requestForegroundPermissionsAsync()).granted);
    mustBe('number', (await Lib.getCurrentPositionAsync()).coords.latitude);
  },
  'expo-mail-composer': async (Lib = require('expo-mail-composer')) => mustBe('boolean', await Lib.isAvailableAsync()),
  'expo-maps': (Lib = require('expo-maps')) =>
    isIos ? <Lib.AppleMaps.View style={BOX} /> : <Lib.GoogleMaps.View style={BOX} />,
  'expo-media-library': async (Lib = require('expo-media-library')) => {
    await Lib.requestPermissionsAsync();
    mustBe('array', await new Lib.Query().limit(5).exe());
  },
  'expo-mesh-gradient': (Lib = require('expo-mesh-gradient')) => (
    <Lib.MeshGradientView
      style={BOX}
      columns={2}
      rows={1}
      colors={['red', 'blue']}
      points={[
        [0, 0],
        [1, 1],
      ]}
    />
  ),
  'expo-modules-core': (Lib = require('expo-modules-core')) => mustBe('string', Lib.uuid.v4()),
  'expo-navigation-bar': (Lib = require('expo-navigation-bar')) => <Lib.NavigationBar style="dark" />,
  'expo-network': (Lib = require('expo-network')) => inComponent(() => void Lib.useNetworkState()),
  'expo-notifications': async (Lib = require('expo-notifications')) => {
    Lib.setNotificationHandler({ handleNotification: nothing });
    mustBe('boolean', (await Lib.getPermissionsAsync()).granted);
    mustBe('array', await Lib.getAllScheduledNotificationsAsync());
    return inComponent(() => void Lib.useLastNotificationResponse());
  },
  'expo-observe': (Lib = require('expo-observe')) => (
    <Lib.ObserveRoot>
      <Lib.ObserveInteractiveMarker />
    </Lib.ObserveRoot>
  ),
  'expo-print': async (Lib = require('expo-print')) =>
    mustBe('string', (await Lib.printToFileAsync({ html: '<p>BTC</p>' })).uri),
  'expo-router': (Lib = require('expo-router')) => <Lib.ExpoRoot context={require.context('./routes')} location="/" />,
  'expo-screen-capture': (Lib = require('expo-screen-capture')) =>
    inComponent(() => void Lib.usePreventScreenCapture()),
  'expo-screen-orientation': async (Lib = require('expo-screen-orientation')) => {
    await Lib.lockAsync(Lib.OrientationLock.PORTRAIT_UP);
    mustBe('number', await Lib.getOrientationAsync());
  },
  'expo-secure-store': async (Lib = require('expo-secure-store')) => {
    await Lib.setItemAsync('token', 'abc');
    mustBe('string', Lib.getItem('token'));
  },
  'expo-sensors': async (Lib = require('expo-sensors')) => {
    Lib.Accelerometer.addListener(nothing).remove();
    mustBe('boolean', await Lib.Accelerometer.isAvailableAsync());
  },
  'expo-sharing': (Lib = require('expo-sharing')) => Lib.shareAsync('file:///a.png'),
  'expo-sms': async (Lib = require('expo-sms')) => mustBe('boolean', await Lib.isAvailableAsync()),
  'expo-speech': async (Lib = require('expo-speech')) => {
    Lib.speak('BTC');
    mustBe('array', await Lib.getAvailableVoicesAsync());
  },
  'expo-splash-screen': async (Lib = require('expo-splash-screen')) => {
    await Lib.preventAutoHideAsync();
    await Lib.hideAsync();
  },
  'expo-sqlite': async (Lib = require('expo-sqlite')) => {
    const database = await Lib.openDatabaseAsync('app.db');
    await database.execAsync('CREATE TABLE coins (name TEXT)');
    mustBe('array', await database.getAllAsync('SELECT * FROM coins'));
  },
  'expo-status-bar': (Lib = require('expo-status-bar')) => <Lib.StatusBar style="dark" />,
  'expo-store-review': async (Lib = require('expo-store-review')) => mustBe('boolean', await Lib.isAvailableAsync()),
  'expo-symbols': (Lib = require('expo-symbols')) => <Lib.SymbolView name={{ ios: 'house', android: 'home' }} />,
  'expo-system-ui': (Lib = require('expo-system-ui')) => Lib.setBackgroundColorAsync('black'),
  'expo-task-manager': async (Lib = require('expo-task-manager')) => {
    Lib.defineTask('sync', nothing);
    mustBe('array', await Lib.getRegisteredTasksAsync());
  },
  'expo-tracking-transparency': async (Lib = require('expo-tracking-transparency')) =>
    mustBe('boolean', (await Lib.requestTrackingPermissionsAsync()).granted),
  'expo-updates': async (Lib = require('expo-updates')) => {
    mustBe('boolean', Lib.isEnabled);
    mustBe('boolean', (await Lib.checkForUpdateAsync()).isAvailable);
    return inComponent(() => void Lib.useUpdates());
  },
  'expo-video': (Lib = require('expo-video')) =>
    inComponent(() => (
      <Lib.VideoView player={Lib.useVideoPlayer('http://127.0.0.1/a.mp4', (player) => player.play())} style={BOX} />
    )),
  'expo-video-thumbnails': async (Lib = require('expo-video-thumbnails')) =>
    mustBe('string', (await Lib.getThumbnailAsync('file:///a.mp4')).uri),
  'expo-web-browser': async (Lib = require('expo-web-browser')) => {
    Lib.maybeCompleteAuthSession();
    mustBe('string', (await Lib.openBrowserAsync('http://127.0.0.1/')).type);
  },
  'expo-widgets': (Lib = require('expo-widgets')) => Lib.addUserInteractionListener(nothing).remove(),
};
