const [box, late, log, far] = ['box', 'late', 'log', 'far'].map((id) => document.getElementById(id));
const awaited = new Set(
  'fetch xhr chunk font image transitionend animationiteration animationend finish resize intersection digest spin'.split(
    ' ',
  ),
);

// Each event does an amount of work that depends on when it came, so one that comes a frame late changes the counts.
function unit() {}
function saw(what, amount = 0) {
  for (let left = Math.floor(performance.now() + amount) % 997; left > 0; left--) unit();
  awaited.delete(what);
  log.textContent = awaited.size === 0 ? 'all seen' : `waiting for ${[...awaited].join(' ')}`;
}

async function requests() {
  const replies = [1, 2, 3].map((page) => fetch(`data.json?page=${page}`).then((response) => response.json()));
  for (const reply of replies) void reply.then(({ size }) => saw('fetch', size));
  const request = new XMLHttpRequest();
  request.onload = () => saw('xhr');
  request.open('GET', 'data.json');
  request.send();
  const { size } = await import('./chunk.js');
  saw('chunk', size);
}

function resources() {
  document.fonts.addEventListener('loadingdone', ({ fontfaces }) => fontfaces.length > 0 && saw('font'));
  late.style.fontFamily = 'Late';
  const image = Object.assign(new Image(), { src: 'picture.png', onload: () => saw('image', image.width) });
  late.after(image);
}

function motion() {
  for (const type of ['transitionend', 'animationiteration', 'animationend'])
    box.addEventListener(type, () => saw(type));
  box.addEventListener('transitionend', () => box.classList.add('pulsing'));
  box.classList.add('wide');
  late.animate({ opacity: [0, 1] }, 150).onfinish = () => saw('finish');
  new ResizeObserver(([{ contentRect }]) => saw('resize', contentRect.width + contentRect.height)).observe(box);
  new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && saw('intersection')).observe(far);
}

async function chance() {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  const amount = Math.random() * 500 + bytes[0] + parseInt(crypto.randomUUID().slice(0, 2), 16);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  saw('digest', amount + digest[0]);
  for (const start = performance.now(); performance.now() - start < 5;) unit();
  saw('spin', Date.now());
}

for (const work of [requests, resources, motion, chance]) document.getElementById('go').addEventListener('click', work);
