/** The default export of each file in `scripts/generate/`. It writes into `generated/` folders, which git ignores. */
export interface Generator {
  /** Files and folders that the output depends on, besides the generator's own file and package.json. */
  inputs: string[];
  /** One file that it writes; if that is missing, it runs again. */
  output: string;
  /** Generators that read what others wrote run last. */
  last?: boolean;
  run(): void | Promise<void>;
}
