/**
 * The stream of numpy's RandomState(seed).standard_normal(2): a Mersenne Twister, then Marsaglia's
 * polar method. A seed therefore gives the same run here and in Python.
 * @param {number} seed
 * @returns {() => number[]}
 */
export function normalPairs(seed) {
  const words = new Uint32Array(624);
  words[0] = seed;
  for (let i = 1; i < 624; i++) {
    words[i] = Math.imul(1812433253, words[i - 1] ^ (words[i - 1] >>> 30)) + i;
  }
  let i = 0;
  const word = () => {
    const joined = (words[i] & 0x80000000) | (words[(i + 1) % 624] & 0x7fffffff);
    let y = (words[i] = words[(i + 397) % 624] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    i = (i + 1) % 624;
    y ^= y >>> 11;
    y ^= (y << 7) & 0x9d2c5680;
    y ^= (y << 15) & 0xefc60000;
    return (y ^ (y >>> 18)) >>> 0;
  };
  const signed = () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 52 - 1;
  return () => {
    for (;;) {
      const [a, b] = [signed(), signed()];
      const square = a * a + b * b;
      if (square >= 1 || square === 0) continue;
      const stretch = Math.sqrt((-2 * Math.log(square)) / square);
      return [stretch * b, stretch * a];
    }
  };
}
