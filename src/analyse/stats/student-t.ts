/** Stirling's series, after shifting the argument up to where the series is accurate. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const r = 1 / (x * x);
  const tail = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + tail;
}

/** The regularised incomplete beta function, as a continued fraction. `y` is `1 - x`, passed to keep its digits. */
function incompleteBeta(x: number, y: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(y, x, b, a);
  let fraction = 1;
  let c = 1;
  let d = 0;
  for (let step = 1; step < 10_000; step++) {
    const m = Math.floor(step / 2);
    const term =
      step % 2 === 0
        ? (m * (b - m) * x) / ((a + 2 * m - 1) * (a + 2 * m))
        : (-(a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    d = 1 / (1 + term * d);
    c = 1 + term / c;
    fraction *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) break;
  }
  return Math.exp(a * Math.log(x) + b * Math.log(y) + logGamma(a + b) - logGamma(a) - logGamma(b)) / (a * fraction);
}

// Beyond this the distribution is normal to seven digits, and the log-gamma difference starts to lose them.
const LARGEST_DF = 2e7;

/** P(T > t) for Student's t. */
export function tTail(t: number, df: number): number {
  const v = Math.min(df, LARGEST_DF);
  const beyond = incompleteBeta(v / (v + t * t), (t * t) / (v + t * t), v / 2, 0.5) / 2;
  return t >= 0 ? beyond : 1 - beyond;
}

/** The t with P(T ≤ t) = p. */
export function tQuantile(p: number, df: number): number {
  const tail = Math.min(p, 1 - p);
  let low = 0;
  let high = 1;
  while (tTail(high, df) > tail) [low, high] = [high, high * 2];
  for (let step = 0; step < 48; step++) {
    const middle = (low + high) / 2;
    if (tTail(middle, df) > tail) low = middle;
    else high = middle;
  }
  return (Math.sign(p - 0.5) * (low + high)) / 2;
}
