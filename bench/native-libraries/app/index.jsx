// Loads the one library that the launch URL names, after the first screen, and uses it.
import { registerRootComponent } from 'expo';
import { isValidElement, useEffect, useState } from 'react';
import { Linking, Text, View } from 'react-native';
import { COMMUNITY } from './community.jsx';
import { EXPO } from './expo.jsx';

function App() {
  const [used, setUsed] = useState();
  useEffect(() => {
    Linking.getInitialURL()
      .then(async (url) =>
        setUsed({ result: await { ...EXPO, ...COMMUNITY }[decodeURIComponent(url.split('=')[1])]() }),
      )
      .catch((error) =>
        setTimeout(() => {
          throw error;
        }),
      );
  }, []);
  return (
    <View style={{ flex: 1 }}>
      <Text>{used ? 'Used' : 'Waiting'}</Text>
      {isValidElement(used?.result) && used.result}
    </View>
  );
}

registerRootComponent(App);
