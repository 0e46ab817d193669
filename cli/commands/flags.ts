import fs from "node:fs";
import type { SiteOptions } from "../build/site.js";

/** The flags of every command that takes a game. */
export interface GameFlags {
  love?: string;
  followLinks?: boolean;
}

/** The flags of those that make a page. */
export interface PageFlags extends GameFlags {
  title?: string;
  template?: string;
}

export function pageOptions({ title, template }: PageFlags): SiteOptions {
  if (template === undefined) return { title };
  try {
    return { title, template: fs.readFileSync(template) };
  } catch (error) {
    // Node does not name a folder that is read as a file.
    throw Object.assign(error as Error, { path: template });
  }
}
