import { clock } from "../love/timer/clock.js";
import { surface } from "../love/window/surface.js";
import { Pacer } from "./pacer.js";

/** Without vsync, one frame in this many comes early, so that a game that limits itself to a higher rate can show it. */
const TRIAL_INTERVAL = 30;

function seconds(): number {
  return performance.now() / 1000;
}

/** Calls `frame` with each refresh of the screen, or at the pace that the game's sleeps set. */
export class FrameLoop {
  private readonly pacer: Pacer = new Pacer(clock());
  private request = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private framesSincePacing = Infinity;
  private frames = 0;
  private isStopped = false;
  private isInFrame = false;

  constructor(private readonly frame: () => void) {
    this.pacer.endFrame(seconds());
    this.request = requestAnimationFrame(this.onRefresh);
  }

  stop(): void {
    this.isStopped = true;
    this.cancel();
  }

  /** Runs one frame now, so that the game hears that its page is going away, and stops its clock until the next. */
  runLastFrame(): void {
    if (this.isInFrame || this.isStopped) return;
    this.cancel();
    this.run(false);
    this.pacer.pause();
  }

  private cancel(): void {
    cancelAnimationFrame(this.request);
    clearTimeout(this.timer);
  }

  private readonly onRefresh = (timestamp: number): void => {
    this.pacer.noteRefresh(timestamp / 1000);
    surface.flags.refreshrate = Math.round(1 / this.pacer.refresh);
    if (this.pacer.isDue(seconds(), surface.flags.vsync)) this.run(false);
    else this.request = requestAnimationFrame(this.onRefresh);
  };

  private readonly onTimer = (): void => this.run(true);

  private run(isOnTimer: boolean): void {
    const { pacer } = this;
    pacer.beginFrame(seconds(), isOnTimer);
    this.isInFrame = true;
    this.frame();
    this.isInFrame = false;
    if (this.isStopped) return;
    pacer.endFrame(seconds());
    this.framesSincePacing = pacer.isPacing ? 0 : this.framesSincePacing + 1;
    const setsOwnPace = this.framesSincePacing < TRIAL_INTERVAL || this.frames++ % TRIAL_INTERVAL === 0;
    if (surface.flags.vsync === 0 && setsOwnPace && !document.hidden) {
      this.timer = setTimeout(this.onTimer, (pacer.wakeAt - seconds()) * 1000);
    } else {
      this.request = requestAnimationFrame(this.onRefresh);
    }
  }
}
