/** Source for a long list that keeps its scroll offset in state, so that only `memo` keeps its rows from rendering. */
export const DOM_LIST = `'use client';
import { memo, useState } from 'react';

const ITEMS = Array.from({ length: 200 }, (_, id) => ({ id, title: \`Item \${id}\` }));

const ItemRow = memo(function ItemRow({ item }: { item: (typeof ITEMS)[number] }) {
  return <li style={{ height: 40 }}>{item.title}</li>;
});

export default function App() {
  const [offset, setOffset] = useState(0);
  return (
    <main>
      <p>Scrolled {offset} px</p>
      <ul style={{ height: 600, overflow: 'auto' }} onScroll={(event) => setOffset(event.currentTarget.scrollTop)}>
        {ITEMS.map((item) => (
          <ItemRow key={item.id} item={item} />
        ))}
      </ul>
    </main>
  );
}
`;

/** The same in React Native. */
export const NATIVE_LIST = `import { memo, useState } from 'react';
import { FlatList, Text, View } from 'react-native';

const ITEMS = Array.from({ length: 200 }, (_, id) => ({ id, title: \`Item \${id}\` }));

const ItemRow = memo(function ItemRow({ item }: { item: (typeof ITEMS)[number] }) {
  return <Text style={{ height: 40 }}>{item.title}</Text>;
});

export default function App() {
  const [offset, setOffset] = useState(0);
  return (
    <View style={{ flex: 1 }}>
      <Text>Scrolled {offset} px</Text>
      <FlatList
        data={ITEMS}
        renderItem={({ item }) => <ItemRow item={item} />}
        onScroll={(event) => setOffset(event.nativeEvent.contentOffset.y)}
        scrollEventThrottle={16}
      />
    </View>
  );
}
`;

/** A new object on every render defeats the memo. */
export function breakMemo(source: string): string {
  return source.replace('item={item}', 'item={{ ...item }}');
}
