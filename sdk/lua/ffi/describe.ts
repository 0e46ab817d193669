import { CONST, VOLATILE, type CType } from "./types.js";

function words(...parts: (string | 0)[]): string {
  return parts.filter((part) => part).join(" ");
}

/** A type as C spells it. `inner` is what the types that derive from it have made of the declarator. */
export function describe({ shape, qualifiers }: CType, inner = ""): string {
  const qualifying = words(qualifiers & CONST && "const", qualifiers & VOLATILE && "volatile");
  const bound = /^[*&]/.test(inner) ? `(${inner})` : inner;
  switch (shape.kind) {
    case "pointer":
      return describe(shape.element, `*${qualifying ? words(qualifying, inner) : inner}`);
    case "reference":
      return describe(shape.element, `&${inner}`);
    case "array":
      return describe(shape.element, `${bound}[${shape.length ?? ""}]`);
    case "function":
      return describe(shape.result, `${bound}()`);
    case "vector":
      return describe(shape.element, words(`__attribute__((vector_size(${shape.size})))`, inner));
    case "complex":
      return words(shape.size === 8 ? "complex float" : "complex", inner);
    case "struct":
      return words(qualifying, shape.isUnion ? "union" : "struct", shape.name, inner);
    case "enum":
      return words(qualifying, "enum", shape.name, inner);
    default:
      return words(qualifying, "name" in shape ? shape.name : shape.kind, inner);
  }
}
