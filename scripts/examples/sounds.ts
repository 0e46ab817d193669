import { seededRandom } from "./canvas.js";

const RATE = 11025;
const BEAT = 0.3;

/** Samples as a mono, 16-bit WAV file. */
function toWav(samples: Float32Array): Uint8Array {
  const file = Buffer.alloc(44 + samples.length * 2);
  file.write("RIFF....WAVEfmt ....................data");
  const fields = {
    4: file.length - 8,
    16: 16,
    20: 0x10001,
    24: RATE,
    28: RATE * 2,
    32: 0x100002,
    40: samples.length * 2,
  };
  for (const [offset, value] of Object.entries(fields)) file.writeUInt32LE(value, Number(offset));
  samples.forEach((sample, i) => file.writeInt16LE(Math.round(Math.tanh(sample) * 32767), 44 + i * 2));
  return file;
}

function silence(seconds: number): Float32Array {
  return new Float32Array(Math.round(seconds * RATE));
}

/** Adds a bell of a MIDI `note`. What rings past the end wraps to the start, so that a loop has no seam. */
function strike(samples: Float32Array, start: number, note: number, seconds: number, volume: number): void {
  const step = (2 * Math.PI * 440 * 2 ** ((note - 69) / 12)) / RATE;
  const length = seconds * RATE;
  for (let i = 0; i < length; i++) {
    const fade = Math.min(1, i / 40) * (1 - i / length) ** 3;
    const tone = Math.sin(i * step) + 0.3 * fade * Math.sin(i * step * 2);
    samples[(Math.round(start * RATE) + i) % samples.length] += tone * fade * volume;
  }
}

export function lullaby(): Uint8Array {
  const chords = [
    [45, 64, 69, 72, 76],
    [41, 65, 69, 72, 77],
    [48, 64, 67, 72, 79],
    [43, 62, 67, 71, 74],
  ];
  const samples = silence(chords.length * 8 * BEAT);
  chords.forEach(([bass, ...notes], bar) => {
    strike(samples, bar * 8 * BEAT, bass, 3, 0.3);
    [0, 1, 2, 3, 1, 2, 3, 2].forEach((pick, beat) => {
      strike(samples, (bar * 8 + beat) * BEAT, notes[pick], 1.2, 0.16);
      strike(samples, (bar * 8 + beat + 1.5) * BEAT, notes[pick], 1.2, 0.04);
    });
  });
  return toWav(samples);
}

export function chime(notes: number[]): Uint8Array {
  const samples = silence(0.5 + notes.length * 0.07);
  notes.forEach((note, i) => strike(samples, i * 0.07, note, 0.5, 0.35));
  return toWav(samples);
}

/** A tone that slides between two pitches, in hertz, with a share of noise. */
export function sweep(from: number, to: number, seconds: number, noise: number): Uint8Array {
  const random = seededRandom(1);
  let phase = 0;
  return toWav(
    silence(seconds).map((_, i, { length }) => {
      phase += (2 * Math.PI * (from + ((to - from) * i) / length)) / RATE;
      return (Math.sin(phase) + (random() * 2 - 1) * noise) * 0.4 * Math.min(1, i / 20) * (1 - i / length) ** 2;
    }),
  );
}
