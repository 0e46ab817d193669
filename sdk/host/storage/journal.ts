// IndexedDB may drop a transaction when its tab closes. localStorage is written synchronously, so what is not yet
// confirmed goes there when the page is hidden, and into the database at the next start.
import { fromBase64 } from "../../love/core/embedded.js";
import { FORMAT_VERSION, type SaveRecord } from "./record.js";

const PREFIX = `lovec-journal-${FORMAT_VERSION}:`;
/** Browsers keep about five million characters for a site. */
const MOST_BYTES = 3_000_000;

type Row = Omit<SaveRecord, "bytes"> & { bytes?: string };

function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** Storage that is blocked or full leaves no journal. The database tells the player of that. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function newJournalKey(): string {
  return `${PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;
}

export function removeJournal(key: string): void {
  attempt(() => localStorage.removeItem(key));
}

export function writeJournal(key: string, records: readonly SaveRecord[]): void {
  let room = MOST_BYTES;
  const size = (record: SaveRecord): number => record.bytes?.length ?? 0;
  const kept = [...records].sort((a, b) => size(a) - size(b)).filter((record) => (room -= size(record)) >= 0);
  // A removal may be half of a rename, so it stands only if every write does.
  const safe = kept.length === records.length ? kept : kept.filter((record) => record.type !== "removed");
  const rows = safe.map((record): Row => ({ ...record, bytes: record.bytes && toBase64(record.bytes) }));
  if (rows.length === 0) removeJournal(key);
  else attempt(() => localStorage.setItem(key, JSON.stringify(rows)));
}

/** The records that other tabs left, by journal. */
export function readJournals(): Map<string, SaveRecord[]> {
  const keys = attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  const read = (key: string): SaveRecord[] => {
    const rows = JSON.parse(localStorage.getItem(key) ?? "[]") as Row[];
    return rows.map((row) => ({ ...row, bytes: row.bytes === undefined ? undefined : fromBase64(row.bytes) }));
  };
  return new Map(keys.map((key) => [key, attempt(() => read(key)) ?? []]));
}
