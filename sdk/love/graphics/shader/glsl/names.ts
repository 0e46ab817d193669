// Every name that a shader declares gets a prefix, so none can be a word that WebGL reserves or a built-in function.
// The prefix differs by kind, since a shader may hide a function or a struct behind a variable.

/** What graphics looks up in a program, and what WebGL itself declares. */
const KEPT =
  /^(Vertex(Position|TexCoord|Color)|ConstantColor|MainTex|(View|Clip)SpaceFromLocal|ClipSpaceFromView|ViewNormalFromLocal|love_(ScreenSize|PointSize|Video(Y|Cb|Cr)Channel))$/;

/** Two underscores in a row are reserved too. */
function prefixed(prefix: string, name: string): string {
  return prefix + name.replaceAll("_", "_u");
}

export function isLoveName(name: string): boolean {
  return KEPT.test(name);
}

/** For variables, attributes and the fields of structs. */
export function variableName(name: string): string {
  return isLoveName(name) ? name : prefixed("U", name);
}

export function functionName(name: string): string {
  return prefixed("F", name);
}

/** `serial` tells apart structs of one name, which the translation moves into one scope. */
export function structName(name: string, serial: number): string {
  return `${prefixed("S", name)}_${serial}`;
}

/** A driver's message, with the names that the user wrote. */
export function restoreNames(message: string): string {
  return message.replace(/(?<=['"`.])[UFS](\w+?)(?:_\d+)?(?=['"`.[])/g, (_, name: string) =>
    name.replaceAll("_u", "_"),
  );
}
