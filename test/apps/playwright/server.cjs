// A small shop with a sign-in, an API and a socket. SITE_ONLY leaves the API out, and SLOW makes "Open" slow.
const { createServer } = require('node:http');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { WebSocketServer } = require('ws');

const { PORT, SITE_ONLY, SLOW } = process.env;
const API = {
  '/api/session': { token: 'FAKEsession0123456789abcdef' },
  '/api/items': ['Apple', 'Banana', 'Cherry'],
};
const server = createServer(({ url }, response) => {
  const [path] = url.split('?');
  if (!path.startsWith('/api/')) {
    const page = readFileSync(join(__dirname, path === '/help' ? 'help.html' : 'index.html'), 'utf8');
    return response.writeHead(200, { 'content-type': 'text/html' }).end(page.replace('SLOW_MS', SLOW ? 200 : 0));
  }
  if (SITE_ONLY || !API[path]) return response.writeHead(502).end();
  response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(API[path]));
});
if (!SITE_ONLY) new WebSocketServer({ server }).on('connection', (socket) => socket.send('Market is open'));
server.listen(Number(PORT), '127.0.0.1');
