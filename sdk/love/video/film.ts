export interface Plane {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
}

/** The frames of a video file. */
export interface Film {
  readonly frameRate: number;
  readonly frameCount: number;
  /** Y, Cb and Cr. They are black until a frame is shown. */
  readonly planes: readonly Plane[];
  /** Puts a frame, counted from 0, into the planes. Returns false if it was there already. */
  show(frame: number): boolean;
}
