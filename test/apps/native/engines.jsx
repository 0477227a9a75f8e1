import { useEffect, useState } from 'react';
import { Linking, Text } from 'react-native';

const names = Array.from({ length: 300 }, (_, index) => `coin-${(index * 37) % 300}`);

function useTicks() {
  const [tick, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((last) => last + 1), 50);
    return () => clearInterval(timer);
  }, []);
  return tick;
}

const euros = new Intl.NumberFormat('de');

const WAYS = {
  plain: () => names.reduce((all, name) => ((all[name] = 1), all), {}),
  spread: () => names.reduce((all, name) => ({ ...all, [name]: 1 }), {}),
  formatters: () => (names.slice(0, 40).map(() => new Intl.NumberFormat('de').format(1)), WAYS.plain()),
  // Hermes cannot read this date.
  skipped() {
    if (new Date('Jan 5, 2024').getTime() > 0) for (let at = 0; at < 3000; at++) names.includes(at);
    return WAYS.plain();
  },
  'stood-in'() {
    for (let at = 0; at < 200; at++) euros.format(names.at(-at).length);
    return WAYS.plain();
  },
};

export function Totals() {
  const [way, setWay] = useState('plain');
  useEffect(() => void Linking.getInitialURL().then((url) => setWay(url.split('way=')[1])), []);
  return <Text>{`${useTicks()} of ${Object.keys(WAYS[way]()).length}`}</Text>;
}

class Desk {
  static #made = 0;
  id = ++Desk.#made;

  async *quotes() {
    for (const price of [1234.5, 7]) yield await Promise.resolve(price);
  }
}

/** Hermes 0.12 has none of this. */
export function Modern() {
  const [text, setText] = useState('');
  useEffect(() => {
    const order = [];
    void Promise.resolve(Promise.resolve())
      .then(() => order.push('b'))
      .finally(() => order.push('d'));
    void (async () => {
      order.push('a');
      for await (const price of new Desk().quotes()) order.push(new Intl.NumberFormat('de').format(price));
      const first = names.toSorted((a, b) => b.localeCompare(a, 'en', { numeric: true })).at(0);
      const { groups } = new RegExp('(?<letters>\\p{L}+)', 'u').exec(first);
      const letters = [...'x1y2'.matchAll(/(?<letter>[a-z])/g)].map((match) => match.groups.letter);
      if (!first) order.push(/neverReached/d.exec(''));
      setText(`${order.join(' ')} ${first} ${groups.letters} ${atob(btoa('ok'))} ${letters.join('')}`);
    })();
  }, []);
  return <Text>{text}</Text>;
}

export function Parts() {
  const tick = useTicks();
  return <Text>{tick > 4 && String(() => 1).includes('bytecode') ? <Text>Hermes</Text> : 'V8'}</Text>;
}

export function Rejects() {
  useEffect(() => void (async () => new Date('Jan 5, 2024').toISOString())(), []);
  return <Text>Dated</Text>;
}
