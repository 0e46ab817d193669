import { checkInteger, optionalInteger } from "../../lua/arguments.js";
import { listOf, type Table, type Value } from "../../lua/value.js";

export interface Version {
  number: [major: number, minor: number, revision: number];
  name: string;
  codename: string;
  /** Other versions whose games it runs. */
  alsoRuns: string[];
}

export const CURRENT_VERSION: Version = {
  number: [11, 5, 0],
  name: "11.5",
  codename: "Mysterious Mysteries",
  alsoRuns: ["11.0", "11.1", "11.2", "11.3", "11.4"],
};

function withRevision(version: string): string {
  return version.split(".").length < 3 ? `${version}.0` : version;
}

export function installVersion(love: Table, { number, name, codename, alsoRuns }: Version): void {
  const compatible = [name, ...alsoRuns];
  [love._version_major, love._version_minor, love._version_revision] = number;
  love._version = name;
  love._version_codename = codename;
  love._version_compat = listOf([...compatible]);
  love.getVersion = () => [...number, codename];
  love.isVersionCompatible = (first: Value, minor: Value, revision: Value) => {
    const asked =
      typeof first === "string"
        ? withRevision(first)
        : [checkInteger(first, 1), checkInteger(minor, 2), optionalInteger(revision, 3, 0)].join(".");
    return compatible.map(withRevision).includes(asked);
  };
}
