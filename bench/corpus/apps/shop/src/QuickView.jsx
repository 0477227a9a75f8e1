import * as Dialog from '@radix-ui/react-dialog';
import { useState } from 'react';
import { money } from './money.js';
import { useShop } from './store.js';

export function QuickView({ product, onClose }) {
  const add = useShop((shop) => shop.add);
  const [hasPhoto, setHasPhoto] = useState(false);
  function addToBasket() {
    add(product);
    onClose();
  }
  return (
    <Dialog.Root open modal={false} onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Content className="dialog" data-testid="quick-view">
          <Dialog.Title>{product.name}</Dialog.Title>
          <img
            className={hasPhoto ? 'photo loaded' : 'photo'}
            src={`/pictures/${product.picture}-medium.png`}
            alt={product.name}
            onLoad={() => setHasPhoto(true)}
          />
          <Dialog.Description>{product.description}</Dialog.Description>
          <button data-testid="add" onClick={addToBasket}>
            Add for {money(product.cents)}
          </button>
          <Dialog.Close>Close</Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
