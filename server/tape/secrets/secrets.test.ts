import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FakePeer } from '../../peer.fixture.js';
import { fromPayload, tapeSchema, type Tape } from '../format.js';
import type { ObservedExchange } from '../observed.js';
import { createTapePlayer } from '../player.js';
import { TapeRecorder } from '../recorder.js';
import { redactedDigest } from '../redact.js';

const ORIGIN = 'https://app.test';
const [KEY, OTHER_KEY, LIVE_KEY] = [
  'q7Zk2mXv9Lp4Rt8Wb3Nc6Hd1Jf5Gs0Ya',
  'u4Bn8Kc1Vx6Mz3Qw7Er2Ty9Pl5Aj0Sdf',
  'h2Jk9Lm4Np7Qr1St6Uv3Wx8Yz5Ab0Cde',
];
const ADDRESS = '0x6B175474E89094C44Da98b954EedeAC495271d0F';
const MINT = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
const HASH = '9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08';
const UUID = '5b1c7d0e-1111-4222-8333-444455556666';
const jwtOf = (claims: object) =>
  [{ alg: 'HS256' }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.') +
  `.${KEY}`;

type Call = Partial<Omit<ObservedExchange, 'url' | 'body'>> & { path?: string; answer?: unknown };

function recorderOf(...calls: Call[]) {
  const recorder = new TapeRecorder(ORIGIN);
  calls.forEach(({ path = '/api', answer, ...rest }, index) => {
    const text = typeof answer === 'string' || answer instanceof Buffer ? answer : JSON.stringify(answer ?? index);
    const method = rest.requestBody ? 'POST' : 'GET';
    recorder.http({ method, url: ORIGIN + path, status: 200, headers: {}, body: Buffer.from(text), ...rest });
  });
  return recorder;
}
const record = (...calls: Call[]) => tapeSchema.parse(recorderOf(...calls).tape());
const bodyOf = (tape: Tape, index = 0) => String(fromPayload(tape.http[index]!.body));

function play(tape: Tape) {
  const source = createTapePlayer(tape, { speed: 1, appOrigin: ORIGIN });
  return (path: string, body?: string) => {
    const reply = source.respond({ method: body ? 'POST' : 'GET', url: new URL(ORIGIN + path), body });
    return reply && `${Buffer.from(reply.body).toString()}${reply.guessed ? '?' : ''}`;
  };
}

describe('a tape has no secret', () => {
  it.each([
    '{"access_token":"%","expires_in":3600}',
    '{"data":{"login":{"token":"%"}}}',
    '[{"result":{"data":{"sessionToken":"%"}}}]',
    '{"session":{"id":"%"}}',
    '{"tokens":{"access":"%"}}',
    '{"headers":[{"name":"X-Api-Key","value":"%"}]}',
    '{"state":"{\\"token\\":\\"%\\"}"}',
    '{"url":"https:\\/\\/cdn.test\\/a.png?w=1\\u0026X-Amz-Signature=%"}',
    '{"database":"postgres://app:%@db.test/app"}',
    '{"note":"Send Bearer % with it"}',
    '{"refresh_token":"%","cut":"of',
    'access_token=%&scope=read',
    '<meta name="csrf-token" content="%">',
    '<input value="%" type="hidden" name="authenticity_token">',
    "<script>window.app = { apiKey: '%' }</script>",
    '<a href="/next;jsessionid=%">',
    '<Credentials><SessionToken>%</SessionToken></Credentials>',
    'event: hello\ndata: {"token":"%"}\n\n',
    '42["welcome",{"token":"%"}]',
    '<div data-page="{&quot;token&quot;:&quot;%&quot;}">',
    'CONNECTED\nsession:%\n\n',
  ])('from the answer or frame %j, and all else in it stays', (template) => {
    for (const secret of [KEY, 'FAKEsecret1']) {
      const recorder = recorderOf({ answer: template.replace('%', secret) });
      recorder.open(1, { kind: 'websocket', url: 'wss://app.test/', atMs: 0 });
      recorder.frame(1, { from: 'server', data: template.replace('%', secret), atMs: 1 });
      const tape = recorder.tape();
      const masked = bodyOf(tape).replace(/REDACTED[\da-f]+/, '%');
      if (template.includes('\\u')) expect(JSON.parse(masked)).toEqual(JSON.parse(template));
      else expect(masked).toBe(template);
      expect(tape.streams[0]!.frames[0]).toMatchObject({ text: bodyOf(tape) });
    }
  });

  it.each([
    `/v3/${KEY}`,
    `/v3/${jwtOf({})}`,
    '/me;jsessionid=FAKEsession',
    '/a?token=fakeword',
    `/a?k=${KEY}`,
    ...['sentry_key', 'user_key', 'x-vercel-protection-bypass', 'hmac', 'token'].map((name) => `/a?${name}=FAKEvalue`),
  ])('from the URL %s, which still matches with another', (path) => {
    const tape = record({ path });
    expect(JSON.stringify(tape)).not.toMatch(new RegExp(`${KEY}|FAKE`, 'i'));
    expect(play(tape)(path.replace(KEY, LIVE_KEY).replace(/FAKE/i, 'LIVE'))).toBe('0');
  });

  it.each([
    { headers: { Cookie: 'theme=dark; x=s3cr3t%2Bv4lu3' } },
    { headers: { 'Set-Cookie': 'a=b\nconnect.sid=s3cr3t+v4lu3; HttpOnly' } },
    { headers: { Authorization: 'Bearer s3cr3t+v4lu3' } },
    { headers: { Authorization: `Basic ${btoa('bob:s3cr3t+v4lu3')}` } },
    { headers: { 'X-Hasura-Admin-Secret': 's3cr3t+v4lu3' } },
    { requestBody: 'user=bob&password=s3cr3t%2Bv4lu3' },
    { requestBody: '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\ns3cr3t+v4lu3\r\n--b--' },
    { url: 'https://bob:s3cr3t%2Bv4lu3@app.test/' },
  ])('that was seen in %j, wherever else it occurs', (untaped) => {
    const recorder = recorderOf(
      { path: '/a?q=s3cr3t%2Bv4lu3', answer: { echo: 'got s3cr3t+v4lu3', theme: 'dark' } },
      { answer: Buffer.from('\x0a\x0cs3cr3t+v4lu3\xff', 'latin1') },
    );
    recorder.inspect(untaped);
    const tape = recorder.tape();
    const placeholder = new URL(tape.http[0]!.url).searchParams.get('q');
    expect(placeholder).toMatch(/^REDACTED\d+$/);
    expect(JSON.parse(bodyOf(tape))).toEqual({ echo: `got ${placeholder}`, theme: 'dark' });
    expect(Buffer.from(fromPayload(tape.http[1]!.body)).toString('latin1')).toBe(`\x0a\x0c${placeholder}\xff`);
    expect(recorder.maskText('No https://bob:pw@app.test/s3cr3t+v4lu3')).toBe(`No https://app.test/${placeholder}`);
  });

  it.each([
    ['/login', '{"user":"bob","password":"%"}'],
    ['/login', 'user=bob&pin=%'],
    ['/auth/verify', '{"code":"%"}'],
    ['/rpc', '{"op":"login","args":["bob","%"]}'],
    ['/rpc', '{"query":"mutation { login(password: \\"%\\") }"}'],
    ['/rpc', '<login><password>%</password></login>'],
  ])('that could be guessed: %s with %s gives the same tape for any', (path, template) => {
    const [one, other] = ['123', '9876543'].map((weak) => record({ path, requestBody: template.replace('%', weak) }));
    expect(one).toEqual(other);
  });

  it.each([
    ['/login', '{"token":"tok_12345"}'],
    ['/login', KEY],
    ['/api/csrf', `"${KEY}"`],
  ])('that only its address %s gives away', (path, answer) => {
    expect(bodyOf(record({ path, answer }))).toContain('REDACTED');
    expect(bodyOf(record({ path: '/latest', answer }))).toBe(answer);
  });

  it('of any spelling, and its JSON stays JSON', () => {
    const property = fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (text) => {
      const password = `Zq9${text}x7`;
      const tape = record({ requestBody: JSON.stringify({ password }), answer: { echo: password } });
      expect(JSON.parse(bodyOf(tape))).toEqual({ echo: 'REDACTED0001' });
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a placeholder', () => {
  it('has the form of its secret', () => {
    const jwt = jwtOf({ exp: 1772442000, name: 'Bob', refresh_token: OTHER_KEY });
    const answer = { jwt, sessionId: UUID, csrf: HASH, otp: 481516, apiKey: LIVE_KEY };
    const tape = record({ answer });
    const masked = JSON.parse(bodyOf(tape));
    for (const [name, value] of Object.entries(answer)) expect(masked[name]).not.toBe(value);
    expect(masked).toMatchObject({
      sessionId: expect.stringMatching(/^[\da-f]{8}-0000-4000-8000-[\da-f]{12}$/),
      csrf: expect.stringMatching(/^[\da-f]{64}$/),
      otp: expect.any(Number),
      apiKey: expect.stringMatching(/^\w{32}$/),
    });
    const [, claims, signature] = masked.jwt.split('.');
    expect(signature).toMatch(/^REDACTED\d+$/);
    expect(JSON.parse(Buffer.from(claims, 'base64url').toString())).toEqual({
      exp: 1772442000,
      name: 'Bob',
      refresh_token: expect.stringMatching(/^REDACTED/),
    });
  });

  it('leaves the data of a market alone', () => {
    const answer = JSON.stringify({
      token: 'BTC',
      code: 'USD',
      key: HASH,
      tokens: [
        'wstETH',
        'USDC.e',
        '1INCH',
        'wrapped-bitcoin',
        'huobi-token',
        'COIN123',
        '0x2::sui::SUI',
        ADDRESS,
        MINT,
      ],
      pair: { baseToken: ADDRESS, quoteToken: MINT, token_type: 'ERC20', tokenId: '48151623', publicKey: OTHER_KEY },
      trades: [{ id: UUID, key: 'a81bc7d2', signature: KEY, hash: HASH, session: 'pre-market', volume: 1234 }],
      labels: { password: 'Password', forgotPassword: 'Forgot your password?' },
    });
    const paths = [`/tx/${HASH}`, `/price?token=${ADDRESS}&code=USD&key=${HASH}`, `/orders/${UUID}?sortKey=marketCap`];
    const recorder = recorderOf({ answer, requestBody: '{"pin":"1234"}' }, ...paths.map((path) => ({ path })));
    recorder.inspect({ headers: { cookie: `currency=USD; coin=wrapped-bitcoin; wallet=${ADDRESS}; last=${UUID}` } });
    const tape = recorder.tape();
    expect(bodyOf(tape)).toBe(answer);
    expect(tape.http.slice(1).map(({ url }) => url)).toEqual(paths.map((path) => ORIGIN + path));
  });

  it('leaves a word that is sent as a token alone when an answer has it', () => {
    const tape = record({ path: '/price?token=bitcoin', answer: { bitcoin: 64000 } });
    expect([tape.http[0]!.url, bodyOf(tape)]).toEqual([`${ORIGIN}/price?token=bitcoin`, '{"bitcoin":64000}']);
  });

  it('leaves the code of a script alone', () => {
    const answer = 'var a={password:"password",token:"JSXText2x"};a.b=1;token=e.x9y8z7w6;secret="function"';
    expect(bodyOf(record({ answer, headers: { 'Content-Type': 'text/javascript' } }))).toBe(answer);
  });
});

describe('a replay', () => {
  const FORMS: ((value: string) => [path: string, requestBody?: string])[] = [
    (value) => [`/price?token=${value}`],
    (value) => [`/price/${value}/usd`],
    (value) => [`/price?variables=${encodeURIComponent(JSON.stringify({ token: value }))}`],
    (value) => ['/price', JSON.stringify({ token: value })],
    (value) => ['/price', `token=${value}`],
  ];
  const callOf = ([path, requestBody]: [string, string?]): Call => ({ path, requestBody });

  it.each(FORMS)('keeps different values apart, in any order (%#)', (form) => {
    for (const values of [
      ['BTC', 'ETH'],
      ['bitcoin', 'usd-coin'],
      [KEY, OTHER_KEY],
    ]) {
      const ask = play(record(...values.map((value) => callOf(form(value)))));
      expect([1, 0, 1].map((index) => ask(...form(values[index]!)))).toEqual(['1', '0', '1']);
    }
  });

  it.each(FORMS)('knows the tokens that the app took from an answer (%#)', (form) => {
    const tokens = [jwtOf({ sub: 1 }), jwtOf({ sub: 2 }), 'FAKEone', 'FAKEtwo'];
    const answer = tokens.map((access_token) => ({ access_token }));
    const ask = play(record({ answer }, ...tokens.map((token) => callOf(form(token)))));
    const given = JSON.parse(ask('/api')!).map(({ access_token }) => access_token);
    expect(given.toReversed().map((token) => ask(...form(token)))).toEqual(['4', '3', '2', '1']);
  });

  it('does not answer for other data, and says when it has to guess between short secrets', () => {
    const paths = ['/a?token=BTC', `/v3/${KEY}`, '/b?token=FAKEone', '/b?token=FAKEtwo'];
    const ask = play(record(...paths.map((path) => ({ path }))));
    expect(['/a?token=SOL', '/v3/status', '/b?token=LIVEone'].map((path) => ask(path))).toEqual([
      undefined,
      undefined,
      '2?',
    ]);
  });

  it('finds a request by the rest of its body when a secret that it was told of has changed', () => {
    const body = (op: string, user: string) => JSON.stringify({ op, user });
    const recorder = recorderOf(
      ...['a', 'b'].map((op) => ({ requestBody: body(op, 'bob@a.test'), answer: `${op} bob@a.test` })),
    );
    recorder.addSecrets(['bob@a.test']);
    const tape = recorder.tape();
    expect(JSON.stringify(tape)).not.toContain('bob');
    expect(play(tape)('/api', body('b', 'eve@a.test'))).toBe('b eve@a.test');
  });

  it('gives each subscription its own frames', () => {
    const recorder = recorderOf();
    recorder.open(1, { kind: 'websocket', url: `wss://app.test/?token=${KEY}`, atMs: 0 });
    for (const data of ['{"id":1,"token":"BTC"}', '{"id":2,"token":"ETH"}'])
      recorder.frame(1, { from: 'client', data, atMs: 0 });
    for (const data of ['{"id":1,"p":64000}', '{"id":2,"p":3000}'])
      recorder.frame(1, { from: 'server', data, atMs: 1 });
    const source = createTapePlayer(recorder.tape(), { speed: 1, appOrigin: ORIGIN });
    const peer = new FakePeer(source, `wss://app.test/?token=${LIVE_KEY}`);
    for (const data of ['{"id":1,"token":"ETH"}', '{"id":2,"token":"BTC"}']) peer.connection!.receive(data);
    source.advanceTo(10);
    expect(peer.messages).toEqual(['{"id":2,"p":64000}', '{"id":1,"p":3000}']);
  });

  it('plays a tape that has one word for all secrets', () => {
    const tape = record({ path: '/a?token=REDACTED' }, { requestBody: '{}' }, { requestBody: '{}' });
    ['a', 'b'].forEach((op, index) => {
      Object.assign(tape.http[index + 1]!, { requestDigest: redactedDigest(`{"op":"${op}","token":"old"}`) });
    });
    const ask = play(tape);
    expect([ask('/a?token=BTC'), ask('/api', '{"token":"new","op":"b"}')]).toEqual(['0', '2']);
  });
});
