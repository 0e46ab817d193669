import type { Data } from "../core/data.js";
import { notStarted } from "../core/error.js";
import { onStop } from "../core/lifecycle.js";
import { saveFolder, type SaveFolder } from "./saves.js";
import { FileTree } from "./tree.js";

// A page has no disk, so these are the folders of an imagined Linux machine.
export const USER_DIRECTORY = "/home/player";
export const APPDATA_DIRECTORY = "/home/player/.local/share";
export const SAVES_DIRECTORY = "/home/player/.local/share/love";

/** A tree, or the folder `root` in it, that appears at `point` among the game's files. */
export interface Mount {
  readonly realPath: string;
  readonly point: string;
  tree: FileTree;
  readonly root: string;
  readonly data?: Data;
}

/** What the host loaded. It outlasts a restart. */
export interface GameFiles {
  readonly tree: FileTree;
  /** The name of the game's folder. */
  readonly name: string;
  /** The page's path, which keeps apart the saves of games that have no identity. */
  readonly page: string;
}

let game: GameFiles | undefined;
let current: FilesystemState | undefined;

export function setGameFiles(files: GameFiles | undefined): void {
  game = files;
  current = undefined;
}

class FilesystemState {
  readonly source: Mount;
  /** Highest priority first. */
  readonly mounts: Mount[];
  /** What the player dropped on the page, which may be mounted. */
  readonly dropped: FileTree = new FileTree();
  requirePath = "?.lua;?/init.lua";
  cRequirePath = "??";
  areSymlinksEnabled = true;
  identity: string;
  saves: SaveFolder;
  /** What Lua's `io` wrote outside the save folder, by absolute path. */
  disk: SaveFolder;
  /** The default identity, once the game has asked for it. Setting it again is no choice of an identity. */
  private defaultIdentity: string | undefined;
  private saveMount: Mount;
  private readonly besideSource: Mount;

  constructor(private readonly files: GameFiles) {
    const sourcePath = `${USER_DIRECTORY}/${files.name}`;
    const stem = files.name.replace(/^\.+/, "").replace(/\.[^.]+$/, "");
    this.identity = stem.replaceAll(".", "_") || "lovegame";
    this.saves = saveFolder(`page:${files.page}`);
    this.disk = saveFolder(`disk:${this.saves.key}`);
    this.source = { realPath: sourcePath, point: "", tree: files.tree, root: "" };
    this.besideSource = { realPath: sourcePath, point: "", tree: this.disk.tree, root: sourcePath.slice(1) };
    this.saveMount = { realPath: this.saveDirectory, point: "", tree: this.saves.tree, root: "" };
    // The save folder comes last until the configuration has been read, as on the desktop.
    this.mounts = [this.besideSource, this.source, this.saveMount];
  }

  get saveDirectory(): string {
    return `${SAVES_DIRECTORY}/${this.identity}`;
  }

  readIdentity(): string {
    if (this.saves.key?.startsWith("page:")) this.defaultIdentity = this.identity;
    return this.identity;
  }

  /** Takes an identity that the game chose itself, even if it is spelled like the default. */
  chooseIdentity(identity: string, append: boolean): void {
    this.defaultIdentity = undefined;
    this.setIdentity(identity, append);
  }

  setIdentity(identity: string, append: boolean): void {
    this.identity = identity;
    this.saves = saveFolder(identity === this.defaultIdentity ? `page:${this.files.page}` : `identity:${identity}`);
    this.disk = saveFolder(`disk:${this.saves.key}`);
    this.besideSource.tree = this.disk.tree;
    this.placeSaveFolder(append);
  }

  placeSaveFolder(append: boolean): void {
    this.mounts.splice(this.mounts.indexOf(this.saveMount), 1);
    this.saveMount = { realPath: this.saveDirectory, point: "", tree: this.saves.tree, root: "" };
    this.addMount(this.saveMount, append);
  }

  addMount(mount: Mount, append: boolean): void {
    if (append) this.mounts.push(mount);
    else this.mounts.unshift(mount);
  }
}

function reset(): void {
  current = undefined;
}

export function filesystemState(): FilesystemState {
  if (current) return current;
  // In a browser, going on without the saves would lose them. In Node the folders start empty.
  if (!game && "indexedDB" in globalThis) throw notStarted();
  onStop(reset);
  return (current = new FilesystemState(game ?? { tree: new FileTree(), name: "game", page: "/" }));
}
