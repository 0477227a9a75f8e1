// The page writes down all that happens to it, so that a scenario can check its own steps.
const find = (selector) => document.querySelector(selector);
const seen = new Set();
const log = (what) => (find('#log').textContent = [...seen.add(what)].map((item) => `[${item}]`).join(' '));

const scheme = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
find('#facts').textContent =
  `${Intl.DateTimeFormat().resolvedOptions().locale} ${innerWidth}x${innerHeight} ${scheme} user=${localStorage.user} ${document.cookie}`;

const showRoute = () => (find('#route').textContent = `at ${location.pathname}.`);
addEventListener('popstate', showRoute);
showRoute();

find('[data-testid=open]').onclick = () =>
  setTimeout(() => document.body.prepend(Object.assign(document.createElement('h1'), { textContent: 'Details' })), 100);
// A rejection that is handled late, as a cached promise's often is, must not count as an uncaught error.
find('[data-testid=open]').addEventListener('click', () => {
  const early = Promise.reject(new Error('handled late'));
  setTimeout(() => early.catch(() => undefined), 70);
});
find('.close').onclick = () => find('h1').remove();
find('input').addEventListener('keyup', ({ code, keyCode }) => code === 'KeyB' && log(`key ${keyCode}`));
find('input').addEventListener('keydown', ({ key, target }) => key === 'Enter' && log(`searched ${target.value}`));

find('[data-testid=list]').onscroll = ({ target: { scrollTop } }) => scrollTop % 400 === 0 && log(`list ${scrollTop}`);
find('#strip').onscroll = ({ target: { scrollLeft } }) => scrollLeft === 200 && log('strip 200');
onscroll = () => scrollY === 300 && log('window 300');

const socket = new URLSearchParams(location.search).get('socket');
if (socket) {
  new WebSocket(socket).onmessage = ({ data }) => {
    const { kind, rows } = JSON.parse(data);
    if (rows[0].symbol && Number(rows[0].last) > 0) find('#quote').textContent = `got ${kind}`;
  };
}
