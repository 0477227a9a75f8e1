import type { StandIn } from './stand-in.js';

const LANGUAGE = { languageTag: 'en-US', languageCode: 'en' };

/** American English in UTC, as dates and numbers are formatted in every replay. */
export const localisation: StandIn = ({ modules }) => {
  const numbers = { decimalSeparator: '.', digitGroupingSeparator: ',' };
  const region = {
    regionCode: 'US',
    currencyCode: 'USD',
    currencySymbol: '$',
    measurementSystem: 'us',
    temperatureUnit: 'fahrenheit',
  };
  modules.offer('ExpoLocalization', () => ({
    getLocales: () => [
      { ...LANGUAGE, ...numbers, ...region, languageRegionCode: 'US', languageScriptCode: null, textDirection: 'ltr' },
    ],
    getCalendars: () => [{ calendar: 'gregory', timeZone: 'UTC', uses24hourClock: false, firstWeekday: 1 }],
    // SDK 52 still has these.
    ...{
      ...numbers,
      locale: 'en-US',
      locales: ['en-US'],
      timezone: 'UTC',
      region: 'US',
      currency: 'USD',
      isRTL: false,
      isMetric: false,
    },
  }));
  modules.offer('RNLocalize', () => ({
    getLocales: () => [{ ...LANGUAGE, countryCode: 'US', isRTL: false }],
    getCalendar: () => 'gregorian',
    getCountry: () => 'US',
    getCurrencies: () => ['USD'],
    getNumberFormatSettings: () => ({ decimalSeparator: '.', groupingSeparator: ',' }),
    getTemperatureUnit: () => 'fahrenheit',
    getTimeZone: () => 'UTC',
  }));
};
