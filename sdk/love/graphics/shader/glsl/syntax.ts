// The tree that the parser makes of desktop GLSL.
import type { Scalar } from "./types.js";

/** What stands between an array's brackets: nothing, if its length is to be worked out. */
export type ArrayLength = Expression | "implied";

export type Expression = { readonly line: number } & (
  | { readonly kind: "literal"; readonly type: Scalar; readonly value: number }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression; readonly isPostfix?: boolean }
  | {
      readonly kind: "binary" | "assignment";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "choice";
      readonly condition: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  | { readonly kind: "index"; readonly object: Expression; readonly index: ArrayLength }
  | { readonly kind: "field"; readonly object: Expression; readonly name: string }
  | { readonly kind: "call"; readonly callee: Expression; readonly operands: readonly Expression[] }
);

export type ExpressionOf<Kind> = Expression & { readonly kind: Kind };

export interface TypeSyntax {
  readonly line: number;
  /** Empty for a struct without a name. */
  readonly name: string;
  /** Present where a struct is defined. */
  readonly members?: readonly Declaration[];
  readonly length?: ArrayLength;
}

export interface Declarator {
  readonly line: number;
  /** Empty for a parameter without a name. */
  readonly name: string;
  readonly length?: ArrayLength;
  readonly initializer?: Expression;
}

export interface Declaration {
  readonly kind: "declaration";
  readonly line: number;
  readonly qualifiers: ReadonlySet<string>;
  /** From `layout(location = ...)`. */
  readonly location?: Expression;
  readonly type: TypeSyntax;
  readonly declarators: readonly Declarator[];
  /** The name that joins an interface block to its twin in the other stage. */
  readonly blockName?: string;
}

export interface FunctionSyntax {
  readonly kind: "function";
  readonly line: number;
  readonly name: string;
  readonly result: TypeSyntax;
  /** Each has one declarator. */
  readonly parameters: readonly Declaration[];
  /** Absent for a prototype. */
  readonly body?: readonly Statement[];
}

export type Statement =
  | Declaration
  | FunctionSyntax
  | ({ readonly line: number } & (
      | { readonly kind: "block"; readonly body: readonly Statement[] }
      | { readonly kind: "expression"; readonly value: Expression }
      | {
          readonly kind: "if";
          readonly condition: Expression;
          readonly ifTrue: Statement;
          readonly ifFalse?: Statement;
        }
      | {
          readonly kind: "for";
          readonly start: readonly Statement[];
          readonly condition?: Expression | Declaration;
          readonly step?: Expression;
          readonly body: Statement;
        }
      | { readonly kind: "do"; readonly body: Statement; readonly condition: Expression }
      | { readonly kind: "switch"; readonly value: Expression; readonly body: readonly Statement[] }
      | { readonly kind: "case"; readonly value?: Expression }
      | { readonly kind: "return"; readonly value?: Expression }
      | { readonly kind: "break" | "continue" | "discard" }
    ));

export type StatementOf<Kind> = Statement & { readonly kind: Kind };
