import type { Member, Module, Signature } from "./members.js";

export const REFERENCE_FOLDER = "docs/api";

const NOTE = "<!-- Written by `npm run docs` from the doc comments. Edit those. -->";

function item({ code, comment }: Signature): string {
  const quoted = code.includes("`") ? `\`\` ${code} \`\`` : `\`${code}\``;
  return `- ${quoted}${comment && `<br>\n  ${comment.replaceAll("\n", "\n  ")}`}`;
}

function list(members: Member[]): string {
  return members.flatMap((member) => member.signatures.map(item)).join("\n");
}

function section({ name, signatures: [head], members }: Member): string[] {
  return [`### ${name}`, `\`${head.code}\``, head.comment, list(members)];
}

function page({ name, comment, members }: Module): string {
  const withMembers = members.filter((member) => member.kind === "class" || member.members.length > 0);
  const plain = members.filter((member) => !withMembers.includes(member));
  const chapters: [title: string, blocks: string[]][] = [
    ["Functions", [list(plain.filter((member) => member.kind === "function"))]],
    ["Classes and interfaces", withMembers.flatMap(section)],
    ["Other types", [list(plain.filter((member) => member.kind === "type"))]],
  ];
  const body = chapters.flatMap(([title, blocks]) => (blocks.some(Boolean) ? [`## ${title}`, ...blocks] : []));
  return `${[NOTE, `# ${name}`, comment, ...body].filter(Boolean).join("\n\n")}\n`;
}

/** The reference's pages, by path. */
export function referencePages(modules: Module[]): Map<string, string> {
  const rows = modules.map(({ name, comment }) => `| [${name}](${name}.md) | ${comment} |`);
  const introduction = "Everything that `lovec/sdk` exports. Start with [the guide](../sdk.md).";
  const index = [NOTE, "# API reference", introduction, ["| Module | Holds |", "| --- | --- |", ...rows].join("\n")];
  return new Map([
    [`${REFERENCE_FOLDER}/README.md`, `${index.join("\n\n")}\n`],
    ...modules.map((module) => [`${REFERENCE_FOLDER}/${module.name}.md`, page(module)] as const),
  ]);
}
