// Adds what Detox needs to the Android project that `expo prebuild` writes. iOS needs nothing: Detox injects itself.
const { mkdirSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const plugins = require('expo/config-plugins');

const MARK = '// Detox';

// A release build refuses cleartext, and Detox, the agent and the feed all use it through `adb reverse`.
const NETWORK_SECURITY = `<?xml version="1.0" encoding="utf-8"?>
<network-security-config>
  <domain-config cleartextTrafficPermitted="true">
    <domain includeSubdomains="false">localhost</domain>
    <domain includeSubdomains="false">127.0.0.1</domain>
  </domain-config>
</network-security-config>
`;

// A development build loads its bundle from another host, and the rule above would override its permission to.
const DEBUG_NETWORK_SECURITY = `<?xml version="1.0" encoding="utf-8"?>
<network-security-config>
  <base-config cleartextTrafficPermitted="true" />
</network-security-config>
`;

const testClass = (packageName) => `package ${packageName};

import androidx.test.ext.junit.runners.AndroidJUnit4;
import androidx.test.rule.ActivityTestRule;
import com.wix.detox.Detox;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;

@RunWith(AndroidJUnit4.class)
public class DetoxTest {
  @Rule public ActivityTestRule<MainActivity> activity = new ActivityTestRule<>(MainActivity.class, false, false);

  @Test
  public void run() {
    Detox.runTests(activity);
  }
}
`;

const appended = (text) => (config) => {
  if (!config.modResults.contents.includes(MARK)) config.modResults.contents += `\n${MARK}\n${text}\n`;
  return config;
};

function withGradle(config) {
  const manifest = require.resolve('detox/package.json');
  const android = path.join(__dirname, '..', 'android');
  const maven = path.relative(android, path.join(manifest, '..', 'Detox-android')).replaceAll(path.sep, '/');
  const project = `allprojects { repositories { maven { url = uri("$rootDir/${maven}") } } }`;
  const app = `android {
    testBuildType System.getProperty('testBuildType', 'debug')
    defaultConfig { testInstrumentationRunner 'androidx.test.runner.AndroidJUnitRunner' }
}
dependencies { androidTestImplementation 'com.wix:detox:${require(manifest).version}' }`;
  return plugins.withAppBuildGradle(plugins.withProjectBuildGradle(config, appended(project)), appended(app));
}

function writeSources(config) {
  const name = config.android.package;
  const files = {
    'main/res/xml/network_security_config.xml': NETWORK_SECURITY,
    'debug/res/xml/network_security_config.xml': DEBUG_NETWORK_SECURITY,
    [`androidTest/java/${name.replaceAll('.', '/')}/DetoxTest.java`]: testClass(name),
  };
  for (const [file, text] of Object.entries(files)) {
    const target = path.join(config.modRequest.platformProjectRoot, 'app', 'src', file);
    mkdirSync(path.dirname(target), { recursive: true });
    writeFileSync(target, text);
  }
  return config;
}

function nameNetworkSecurity(config) {
  const application = plugins.AndroidConfig.Manifest.getMainApplicationOrThrow(config.modResults);
  application.$['android:networkSecurityConfig'] = '@xml/network_security_config';
  return config;
}

module.exports = (config) =>
  plugins.withAndroidManifest(
    plugins.withDangerousMod(withGradle(config), ['android', writeSources]),
    nameNetworkSecurity,
  );
