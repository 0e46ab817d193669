import { File } from "./file.js";
import { SaveFolder } from "./saves.js";
import { filesystemState } from "./state.js";
import type { Entry } from "./tree.js";
import { Writer } from "./writer.js";

/** A file that the player dropped on the game. It is a copy: writing to it leaves the player's file as it was. */
export class DroppedFile extends File {
  static override readonly typeName: string = "DroppedFile";

  /** @internal */
  protected override find(): Entry | undefined {
    return filesystemState().dropped.get(this.getFilename().slice(1));
  }

  /** @internal */
  protected override openWriter(appends: boolean): Writer | string {
    return Writer.open(new SaveFolder(undefined, filesystemState().dropped), this.getFilename().slice(1), appends);
  }
}
