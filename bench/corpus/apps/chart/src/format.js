const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const clock = new Intl.DateTimeFormat('en-US', { timeStyle: 'medium', hourCycle: 'h23', timeZone: 'UTC' });

export function formatPrice(price) {
  return dollars.format(price);
}

export function formatTime(time) {
  return clock.format(time);
}
