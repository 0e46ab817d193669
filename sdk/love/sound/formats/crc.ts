/** A checksum of `bits` bits that starts from 0 and takes each byte's highest bit first, as Ogg's and FLAC's do. */
export class Crc {
  private readonly table = new Int32Array(256);

  constructor(
    private readonly bits: number,
    polynomial: number,
  ) {
    const aligned = polynomial << (32 - bits);
    for (let byte = 0; byte < 256; byte++) {
      let value = byte << 24;
      for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? aligned : 0);
      this.table[byte] = value;
    }
  }

  /** The checksum of a range, carrying on from the checksum `before`. */
  of(bytes: Uint8Array, start: number, end: number, before = 0): number {
    const { table } = this;
    let value = before << (32 - this.bits);
    for (let i = start; i < end; i++) value = (value << 8) ^ table[(value >>> 24) ^ bytes[i]];
    return value >>> (32 - this.bits);
  }
}
