import { useEffect, useState } from 'react';
import { Linking, Text } from 'react-native';

export function Quotes() {
  const [[desk, setDesk], [messages, setMessages]] = [useState(), useState([])];
  useEffect(() => {
    void Linking.getInitialURL().then(async (url) => {
      const host = decodeURIComponent(url.split('host=')[1]);
      const socket = new WebSocket(`ws://${host}/quotes`, ['quotes.v1']);
      socket.onopen = () => socket.send('subscribe');
      socket.onmessage = ({ data }) => setMessages((before) => [...before, data]);
      const asked = Date.now();
      const response = await fetch(`http://${host}/desk?token=hidden`).catch(() => undefined);
      setDesk(`${await response?.text()} ${Date.now() - asked >= 300 ? 'slowly' : 'at once'}`);
    });
  }, []);
  return <Text>{`desk ${desk}; last ${messages.at(-1)?.slice(0, 20)}`}</Text>;
}
