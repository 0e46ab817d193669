/** A position in frames that moves with the clock. */
export class Playhead {
  private position = 0;
  private since = 0;
  private startsAt = 0;
  /** Frames a second, from `since` on and before it. */
  private speed = 0;
  private earlierSpeed = 0;

  at(time: number): number {
    const elapsed = Math.max(time, this.startsAt) - this.since;
    return this.position + elapsed * (elapsed < 0 ? this.earlierSpeed : this.speed);
  }

  hold(position: number): void {
    this.position = position;
    this.speed = this.earlierSpeed = 0;
  }

  start(time: number, speed: number): void {
    this.since = this.startsAt = time;
    this.speed = this.earlierSpeed = speed;
  }

  /** `time` may lie a little ahead, where sound is already scheduled up to it. */
  changeSpeed(time: number, speed: number): void {
    this.position = this.at(time);
    this.since = Math.max(time, this.startsAt);
    this.earlierSpeed = this.speed;
    this.speed = speed;
  }

  shift(frames: number): void {
    this.position += frames;
  }
}
