// A server-rendered app behind a sign-in, which shows the header and cookies that it was sent.
import { createServer } from 'node:http';

createServer(({ url, method, headers }, response) => {
  const page = (body) => response.writeHead(200, { 'content-type': 'text/html' }).end(`<!doctype html>${body}`);
  if (method === 'POST') response.writeHead(303, { location: '/', 'set-cookie': 'signed=in; HttpOnly' }).end();
  else if (url === '/echo') response.end(`fetched as ${headers['x-team']}`);
  else if (url === '/login') page('<form method="post"><button>Sign in</button></form>');
  else if (!headers.cookie?.includes('signed=in')) response.writeHead(302, { location: '/login' }).end();
  else {
    page(`<p>served to ${headers['x-team']} with ${headers.cookie}</p>
      <button onclick="fetch('/echo').then((it) => it.text()).then((text) => (this.textContent = text))">Ask</button>`);
  }
}).listen(Number(process.env.PORT), '127.0.0.1', function () {
  console.log(this.address().port);
});
