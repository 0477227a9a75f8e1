import AsyncStorage from '@react-native-async-storage/async-storage';
import NetInfo from '@react-native-community/netinfo';
import { getAnalytics, getAppInstanceId, logEvent } from '@react-native-firebase/analytics';
import { getApp } from '@react-native-firebase/app';
import * as Sentry from '@sentry/react-native';
import Constants from 'expo-constants';
import { getCalendars, getLocales } from 'expo-localization';
import * as SecureStore from 'expo-secure-store';
import { useEffect, useState } from 'react';
import { Text } from 'react-native';
import { getCountry } from 'react-native-localize';
import { createMMKV } from 'react-native-mmkv';
import { MMKV } from 'react-native-mmkv-3';

const QUESTIONS = {
  async AsyncStorage() {
    await AsyncStorage.setItem('settings', '{"a":1}');
    await AsyncStorage.mergeItem('settings', '{"b":2}');
    return `${await AsyncStorage.getItem('user')} ${await AsyncStorage.getItem('settings')}`;
  },
  'MMKV 3'() {
    const storage = new MMKV({ id: 'old' });
    storage.set('visits', storage.getNumber('visits') + 1);
    return storage.getNumber('visits');
  },
  'MMKV 4'() {
    const storage = createMMKV();
    let changed;
    storage.addOnValueChangedListener((key) => (changed = key));
    storage.set('dark', true);
    return `${storage.getString('desk')} ${changed} ${storage.getBoolean('dark')}`;
  },
  async SecureStore() {
    await SecureStore.setItemAsync('pin', '1234');
    return `${await SecureStore.getItemAsync('token')} ${SecureStore.getItem('pin')}`;
  },
  NetInfo: () => NetInfo.fetch().then(({ type, isInternetReachable }) => `${type} ${isInternetReachable}`),
  locale: () => `${getLocales()[0].languageTag} ${getCalendars()[0].timeZone} ${getCountry()}`,
  config: () => Constants.expoConfig.extra.desk,
  async Sentry() {
    const id = Sentry.captureMessage('Opened');
    return `${id.length} ${await Sentry.flush()}`;
  },
  async Firebase() {
    await logEvent(getAnalytics(), 'opened');
    return `${getApp().name} ${typeof (await getAppInstanceId(getAnalytics()))}`;
  },
};

function Answer({ name }) {
  const [answer, setAnswer] = useState('…');
  useEffect(
    () =>
      void Promise.resolve()
        .then(QUESTIONS[name])
        .then(setAnswer, (error) => setAnswer(error.message)),
    [name],
  );
  return <Text>{`${name}: ${answer}`}</Text>;
}

export function Services() {
  return Object.keys(QUESTIONS).map((name) => <Answer key={name} name={name} />);
}
