import { filesystemState } from "../love/filesystem/state.js";
import { step } from "../love/timer/index.js";
import { setTitle } from "../love/window/frame.js";
import { setMode, type WindowSettings } from "../love/window/mode.js";
import { surface } from "../love/window/surface.js";

/** The window that a game opens with. */
export interface WindowConfig extends WindowSettings {
  /** The title, which is the tab's if the game has the page to itself. */
  title?: string;
  /** The width in CSS pixels: 800 by default, and the screen's for 0. */
  width?: number;
  /** The height in CSS pixels: 600 by default, and the screen's for 0. */
  height?: number;
}

/** The part of `conf.lua`'s table that the host acts on. */
export interface Config {
  title?: string;
  identity?: string | false;
  appendidentity?: boolean;
  gammacorrect?: boolean;
  window?: WindowConfig | false;
}

export function defaultConfig(): Config & { window: WindowConfig } {
  return {
    title: "Untitled",
    identity: false,
    appendidentity: false,
    gammacorrect: false,
    window: {
      width: 800,
      height: 600,
      minwidth: 1,
      minheight: 1,
      fullscreen: false,
      fullscreentype: "desktop",
      display: 1,
      vsync: 1,
      msaa: 0,
      borderless: false,
      resizable: false,
      centered: true,
      highdpi: false,
      usedpiscale: true,
    },
  };
}

/** Opens the window, if there is one, and the save folder. */
export function applyConfig(config: Config): void {
  surface.gammaCorrect = Boolean(config.gammacorrect);
  if (config.window) {
    const { title = config.title, width = 800, height = 600 } = config.window;
    if (title !== undefined) setTitle(title);
    setMode(width, height, config.window);
  }
  step();
  const append = Boolean(config.appendidentity);
  if (config.identity) filesystemState().chooseIdentity(config.identity, append);
  else filesystemState().placeSaveFolder(append);
}
