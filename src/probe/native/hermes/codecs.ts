// What the host takes from Node when it runs on V8.
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function btoa(binary: string): string {
  const text = String(binary);
  let base64 = '';
  for (let at = 0; at < text.length; at += 3) {
    const bits = (text.charCodeAt(at) << 16) | (text.charCodeAt(at + 1) << 8) | text.charCodeAt(at + 2);
    for (let sextet = 0; sextet < 4; sextet++)
      base64 += at + sextet > text.length ? '=' : ALPHABET.charAt((bits >> (18 - 6 * sextet)) & 63);
  }
  return base64;
}

export function atob(base64: string): string {
  const text = String(base64).replace(/\s|=+$/g, '');
  if (/[^A-Za-z0-9+/]/.test(text) || text.length % 4 === 1) throw new Error('Invalid character');
  let [binary, bits, count] = ['', 0, 0];
  for (let at = 0; at < text.length; at++) {
    bits = (bits << 6) | ALPHABET.indexOf(text.charAt(at));
    count += 6;
    if (count >= 8) binary += String.fromCharCode((bits >> (count -= 8)) & 255);
  }
  return binary;
}

export function encodeUtf8(text: string): Uint8Array {
  const wellFormed = text.replace(/[\ud800-\udbff][\udc00-\udfff]|([\ud800-\udfff])/g, (pair, lone?: string) =>
    lone ? '\ufffd' : pair,
  );
  return Uint8Array.from(unescape(encodeURIComponent(wellFormed)), (byte) => byte.charCodeAt(0));
}
