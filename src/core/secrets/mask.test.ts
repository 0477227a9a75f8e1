import { expect, it } from 'vitest';
import { Masker, masker } from './mask.js';
import { registerField, registerUrls, registerVariables } from './register.js';

it('masks a secret as it is written in a URL, a form and JSON, and when a screen cuts it off', () => {
  const own = new Masker();
  own.add('p@ss "w0rd"&X9z');
  own.add('Zk3v9Qw1Lm8Xc2Rt7Yb4Np6Hs0Jd5Fg');
  const text = 'p%40ss%20%22w0rd%22%26X9z p%40ss+%22w0rd%22%26X9z p@ss \\"w0rd\\"&X9z Zk3v9Qw1Lm8Xc2Rt7Yb4Np6Hs0…';
  expect(own.text(text)).toBe('[secret] [secret] [secret] [secret]…');
});

it('masks a password that is an ordinary word in messages, and leaves code alone', () => {
  const own = new Masker();
  own.add('secret');
  expect(own.text(own.text('Hello secret, secretary'))).toBe('Hello [secret], secretary');
  expect(own.code('src/secret.ts')).toBe('src/secret.ts');
});

it('masks what looks like a secret in a URL that it was never given', () => {
  const text = 'GET https://bob:pw@a.test/?access_token=abc&token=BTC&page=2 and `?api_key=${key}`';
  expect(new Masker().data(text)).toBe(
    'GET https://a.test/?access_token=[secret]&token=BTC&page=2 and `?api_key=${key}`',
  );
});

it('tells what the user gives to get into an app from its settings', () => {
  registerUrls('url:https://a.test/?variant=flatlist&preview=FAKEq9x7Lk&bypass=letmein');
  registerField('Authorization', 'Bearer FAKEbearer1');
  registerField('Cookie', 'theme=dark; s=FAKEcookie2');
  registerField('Accept-Language', 'en-US');
  registerVariables({
    NPM_TOKEN: 'FAKEnpm3x9',
    DB_PASS: 'correct-horse',
    SECRET_KEY_BASE: '/k3Jd9Qm2Zx8',
    PWD: process.cwd(),
    CACHE_KEY: 'a1'.repeat(20),
    NODE_ENV: 'production',
  });
  const settings = `flatlist dark en-US ${process.cwd()} ${'a1'.repeat(20)} production`;
  expect(
    masker.text(`${settings} FAKEq9x7Lk letmein FAKEbearer1 FAKEcookie2 FAKEnpm3x9 correct-horse /k3Jd9Qm2Zx8`),
  ).toBe(`${settings}${' [secret]'.repeat(7)}`);
});
