import type { Page } from "playwright-core";

/** For `prepare`: keeps the loudest sample that reaches the speakers in `window.loudest`. */
export function listenForSound(page: Page): Promise<unknown> {
  return page.addInitScript(`{
    window.loudest = 0;
    const connect = AudioNode.prototype.connect;
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        const analyser = connect.call(this, new AnalyserNode(this.context, { fftSize: 32768 }));
        const samples = new Float32Array(analyser.fftSize);
        setInterval(() => {
          analyser.getFloatTimeDomainData(samples);
          window.loudest = samples.reduce((most, sample) => Math.max(most, sample), window.loudest);
        }, 100);
      }
      return connect.call(this, target, ...rest);
    };
  }`);
}

export async function waitForSound(page: Page): Promise<void> {
  await page.waitForFunction("window.loudest > 0.02");
}
