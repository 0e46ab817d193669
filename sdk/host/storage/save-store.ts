import { openDB, type IDBPDatabase } from "idb";
import { listenToSaves } from "../../love/filesystem/saves.js";
import { isFile, type Entry } from "../../love/filesystem/tree.js";
import { newJournalKey, readJournals, removeJournal, writeJournal } from "./journal.js";
import { applyRecord, DATABASE_NAME, FORMAT_VERSION, keyOf, STORE_NAME, type SaveRecord } from "./record.js";

const OPEN_MILLISECONDS = 20_000;
/** A game that saves in every frame has its later writes joined, rather than queued without end. */
const MOST_TRANSACTIONS = 4;

function openDatabase(): Promise<IDBPDatabase> {
  const upgrade = (database: IDBPDatabase): unknown =>
    database.createObjectStore(STORE_NAME, { keyPath: ["folder", "path"] });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The database did not open.")), OPEN_MILLISECONDS);
    openDB(DATABASE_NAME, FORMAT_VERSION, { upgrade })
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

function explain(error: unknown): string {
  const name = (error as Error | undefined)?.name;
  if (name === "QuotaExceededError")
    return "Your progress could not be saved: this browser's storage for the site is full.";
  if (name === "VersionError")
    return "Your progress cannot be saved: this site's saves belong to a newer version of the game.";
  return "Your progress cannot be saved: this browser blocks storage for the site. It will be lost when you leave.";
}

/** Keeps the save folders in IndexedDB, and in step between tabs. */
export class SaveStore {
  private database: IDBPDatabase | undefined;
  private openError: unknown;
  private channel: BroadcastChannel | undefined;
  /** Changes not yet handed to the database, and those that it has not yet confirmed. */
  private readonly waiting = new Map<string, SaveRecord>();
  private readonly unconfirmed = new Map<string, SaveRecord>();
  private readonly journalKey: string = newJournalKey();
  private readonly told = new Set<string>();
  private transactions = 0;
  private hasJournal = false;
  private isClosed = false;

  constructor(
    private readonly page: string,
    private readonly tellPlayer: (message: string) => void,
  ) {}

  /** Loads every folder that the game could reach, since `setIdentity` cannot wait for one. Never rejects. */
  async open(): Promise<void> {
    try {
      const database = await openDatabase();
      const records = await this.readAll(database);
      if (this.isClosed) return database.close();
      records.forEach(applyRecord);
      this.adopt(database);
      this.channel = new BroadcastChannel(DATABASE_NAME);
      this.channel.onmessage = ({ data }: MessageEvent<[version: number, records: SaveRecord[]]>) => {
        if (data[0] !== FORMAT_VERSION) return;
        for (const record of data[1])
          if (this.canReach(record) && !this.unconfirmed.has(keyOf(record))) applyRecord(record);
      };
    } catch (error) {
      // Saves that could not be read are never written over.
      this.openError = error ?? new Error();
    }
    if (!this.isClosed) listenToSaves((folder, path, entry) => this.note(folder, path, entry));
  }

  /** Call when the page may be about to end. */
  secure(): void {
    if (this.openError) return;
    this.flush(true);
    this.hasJournal = this.unconfirmed.size > 0;
    writeJournal(this.journalKey, [...this.unconfirmed.values()]);
  }

  close(): void {
    this.secure();
    this.isClosed = true;
    this.database?.close();
    this.channel?.close();
    this.channel = undefined;
  }

  private canReach({ folder }: SaveRecord): boolean {
    return /^(disk:)?identity:/.test(folder) || folder.replace(/^disk:/, "") === `page:${this.page}`;
  }

  private adopt(database: IDBPDatabase): void {
    this.database = database;
    // An open connection would block a newer release, or the clearing of the site's data.
    database.onversionchange = database.onclose = () => {
      database.close();
      this.database = undefined;
    };
  }

  private async readAll(database: IDBPDatabase): Promise<SaveRecord[]> {
    const journals = readJournals();
    const stored = ["", "disk:"].flatMap((kind) => [
      IDBKeyRange.bound([`${kind}identity:`], [`${kind}identity;`]),
      IDBKeyRange.bound([`${kind}page:${this.page}`], [`${kind}page:${this.page}`, []]),
    ]);
    const found: SaveRecord[][] = await Promise.all(stored.map((range) => database.getAll(STORE_NAME, range)));
    const records = new Map(found.flat().map((record) => [keyOf(record), record]));
    for (const [key, journal] of journals) {
      if (!journal.every((record) => this.canReach(record))) continue;
      const newer = journal.filter((record) => record.time >= (records.get(keyOf(record))?.time ?? 0));
      for (const record of newer) records.set(keyOf(record), record);
      this.commit(database, newer).then(
        () => removeJournal(key),
        () => undefined,
      );
    }
    return [...records.values()];
  }

  private note(folder: string, path: string, entry: Entry | undefined): void {
    if (this.openError) return this.report(this.openError);
    const type = entry ? (isFile(entry) ? "file" : "directory") : "removed";
    const bytes = isFile(entry) ? entry.read() : undefined;
    const record: SaveRecord = { folder, path: path.normalize(), time: Date.now(), type, bytes };
    // All that one frame writes goes into one transaction.
    if (this.waiting.size === 0) queueMicrotask(() => this.flush(false));
    this.waiting.set(keyOf(record), record);
    this.unconfirmed.set(keyOf(record), record);
  }

  private flush(isUrgent: boolean): void {
    if (this.waiting.size === 0 || (this.transactions >= MOST_TRANSACTIONS && !isUrgent)) return;
    const records = [...this.waiting.values()];
    this.waiting.clear();
    this.transactions++;
    void this.store(records).then(() => {
      this.transactions--;
      this.flush(false);
    });
  }

  private async store(records: SaveRecord[]): Promise<void> {
    try {
      if (!this.database) this.adopt(await openDatabase());
      await this.commit(this.database as IDBPDatabase, records);
      for (const record of records)
        if (this.unconfirmed.get(keyOf(record)) === record) this.unconfirmed.delete(keyOf(record));
      if (this.hasJournal) this.secure();
    } catch (error) {
      this.report(error);
      if (records.length === 1) return;
      // One file too large must not cost the others. Removals wait, since one may be half of a rename.
      for (const record of records) {
        if (record.type !== "removed" && this.unconfirmed.get(keyOf(record)) === record) await this.store([record]);
      }
    }
  }

  private async commit(database: IDBPDatabase, records: readonly SaveRecord[]): Promise<void> {
    // A view would be stored with all of the buffer behind it.
    const copies = records.map((record) => (record.bytes ? { ...record, bytes: record.bytes.slice() } : record));
    const transaction = database.transaction(STORE_NAME, "readwrite");
    transaction.done.catch(() => undefined);
    for (const record of copies) {
      const { store } = transaction;
      const request = record.type === "removed" ? store.delete([record.folder, record.path]) : store.put(record);
      request.catch(() => undefined);
    }
    transaction.commit?.();
    await transaction.done;
    this.channel?.postMessage([FORMAT_VERSION, copies]);
  }

  private report(error: unknown): void {
    const message = explain(error);
    if (this.told.has(message) || this.isClosed) return;
    this.told.add(message);
    console.warn(message, error);
    this.tellPlayer(message);
  }
}
