import { AnimatePresence, motion } from 'motion/react';
import { useEffect, useState } from 'react';
import { subscribe } from './feed.js';

const FADE = { initial: { opacity: 0 }, animate: { opacity: 1 }, exit: { opacity: 0 }, transition: { duration: 0.3 } };

export function App() {
  const [alerts, setAlerts] = useState([]);
  useEffect(() => {
    let count = 0;
    return subscribe(([{ id, price }]) => {
      const alert = { key: ++count, text: `${id} ${price}` };
      setAlerts((earlier) => [...earlier.slice(-11), alert]);
    });
  }, []);
  return (
    <ul data-testid="alerts">
      <AnimatePresence>
        {alerts.map(({ key, text }) => (
          <motion.li key={key} {...FADE}>
            {text}
          </motion.li>
        ))}
      </AnimatePresence>
    </ul>
  );
}
