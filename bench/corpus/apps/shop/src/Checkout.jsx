import { useEffect, useState } from 'react';
import { useForm } from 'react-hook-form';
import { getTerms } from './data.js';
import { money } from './money.js';
import { useShop } from './store.js';

export default function Checkout() {
  const basket = useShop((shop) => shop.basket);
  const [terms, setTerms] = useState(null);
  const { register, handleSubmit, formState } = useForm({ mode: 'onChange' });
  const { errors, isSubmitSuccessful } = formState;
  useEffect(() => {
    getTerms().then(setTerms);
  }, []);
  if (!terms) return <p>Loading…</p>;
  if (isSubmitSuccessful) return <p>Thank you for your order.</p>;
  const goods = basket.reduce((sum, { cents }) => sum + cents, 0);
  const total = Math.round(goods * (1 + terms.tax.rate)) + terms.delivery.cents;
  return (
    <form data-testid="checkout" onSubmit={handleSubmit(() => {})}>
      <h1>Checkout</h1>
      <label>
        Postcode
        <input data-testid="postcode" {...register('postcode', { required: true, pattern: /^\d{4,5}$/ })} />
      </label>
      {errors.postcode && <p role="alert">A postcode has four or five digits.</p>}
      <label>
        Street
        <input {...register('street', { required: true })} />
      </label>
      {errors.street && <p role="alert">Enter a street.</p>}
      <label>
        Country
        <select {...register('country')}>
          {terms.countries.map((country) => (
            <option key={country}>{country}</option>
          ))}
        </select>
      </label>
      <button>Pay {money(total)}</button>
    </form>
  );
}
