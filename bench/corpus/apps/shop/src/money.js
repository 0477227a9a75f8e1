const EUROS = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' });

export const money = (cents) => EUROS.format(cents / 100);
