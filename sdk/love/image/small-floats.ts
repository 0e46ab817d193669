// The 16, 11 and 10-bit floats of OpenGL: five bits of exponent each. Like LÖVE, packing rounds towards zero.

/** The value of an unsigned small float. */
export function unpackFloat(bits: number, mantissaBits: number): number {
  const exponent = bits >> mantissaBits;
  const fraction = (bits & ((1 << mantissaBits) - 1)) / (1 << mantissaBits);
  if (exponent === 31) return fraction === 0 ? Infinity : NaN;
  return exponent === 0 ? fraction / 16384 : ((1 + fraction) * (1 << exponent)) / 32768;
}

/** The bits of an unsigned small float. Values too small to be normal become 0. */
export function packFloat(value: number, mantissaBits: number): number {
  const single = Math.fround(value);
  if (Number.isNaN(single)) return (63 << mantissaBits) >> 1;
  if (single >= 65536) return 31 << mantissaBits;
  const scaled = single * 16384;
  if (scaled < 1) return 0;
  const exponent = 31 - Math.clz32(scaled);
  return (exponent << mantissaBits) + Math.floor((scaled / (1 << exponent)) * (1 << mantissaBits));
}

export function unpackHalf(bits: number): number {
  const magnitude = unpackFloat(bits & 0x7fff, 10);
  return bits & 0x8000 ? -magnitude : magnitude;
}

export function packHalf(value: number): number {
  const magnitude = Math.fround(Math.abs(value));
  const bits = magnitude < 2 ** -14 ? Math.floor(magnitude * 2 ** 24) : packFloat(magnitude, 10);
  return value < 0 || Object.is(value, -0) ? bits | 0x8000 : bits;
}
