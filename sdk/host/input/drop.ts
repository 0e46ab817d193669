import { atNextPump, enqueue } from "../../love/event/queue.js";
import { DroppedFile } from "../../love/filesystem/dropped-file.js";
import { filesystemState, USER_DIRECTORY } from "../../love/filesystem/state.js";
import { fileOf, type FileEntry } from "../../love/filesystem/tree.js";
import { loadPartsFor } from "../parts.js";
import type { Session } from "../session.js";

/** Each file, or `undefined` for a folder, by its path on the imagined disk. */
type Dropped = Map<string, FileEntry | undefined>;

async function addFile(dropped: Dropped, path: string, file: File): Promise<void> {
  dropped.set(path, fileOf(new Uint8Array(await file.arrayBuffer()), Math.floor(file.lastModified / 1000)));
}

async function addEntry(dropped: Dropped, path: string, entry: FileSystemEntry): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return addFile(dropped, path, file);
  }
  dropped.set(path, undefined);
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) await addEntry(dropped, `${path}/${child.name}`, child);
  }
}

export function watchDrops(session: Session): void {
  let drops = 0;
  const deliver = async (entry: FileSystemEntry | null, file: File, folder: string): Promise<void> => {
    const dropped: Dropped = new Map();
    const path = `${folder}/${file.name}`;
    await (entry?.isDirectory ? addEntry(dropped, path, entry) : addFile(dropped, path, file));
    // Without its decoder the file still arrives, and decoding it raises an error that says so.
    await loadPartsFor([...dropped].filter((pair): pair is [string, FileEntry] => Boolean(pair[1]))).catch(
      () => undefined,
    );
    if (session.signal.aborted) return;
    atNextPump(() => {
      for (const [name, contents] of dropped) filesystemState().dropped.set(name.slice(1), contents);
      if (entry?.isDirectory) enqueue("directorydropped", path);
      else enqueue("filedropped", new DroppedFile(path));
    });
  };
  session.listen(session.stage.root, "dragover", (event) => event.preventDefault());
  session.listen(session.stage.root, "drop", async (event) => {
    event.preventDefault();
    const folder = `${USER_DIRECTORY}/dropped/${++drops}`;
    // The items are emptied once this listener yields.
    const items = [...(event.dataTransfer?.items ?? [])].map(
      (item) => [item.webkitGetAsEntry(), item.getAsFile()] as const,
    );
    for (const [entry, file] of items) {
      if (file)
        await deliver(entry, file, folder).catch((error) => console.warn(`Could not read ${file.name}: ${error}`));
    }
  });
}
