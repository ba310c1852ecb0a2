/** Short names for the nodes of `Surface`. */

import type { Form, Node } from "../../nanopass/index.ts";
import type { Surface } from "./surface.ts";

type Language = typeof Surface;

export type SyntaxNode = Node<Language, keyof Language["grammar"]>;
export type Syntax<Kind extends SyntaxNode["kind"]> = Form<Language, Kind>;

export type Item = Node<Language, "Item">;
export type Visibility = Node<Language, "Visibility">;
export type UseTree = Node<Language, "UseTree">;
export type MacroCall = Node<Language, "MacroCall">;
export type Variant = Node<Language, "Variant">;
export type FieldDeclaration = Node<Language, "FieldDeclaration">;
export type Parameter = Node<Language, "Parameter">;
export type Generics = Node<Language, "Generics">;
export type GenericParameter = Node<Language, "GenericParameter">;
export type Predicate = Node<Language, "Predicate">;
export type Bound = Node<Language, "Bound">;
export type Lifetime = Node<Language, "Lifetime">;
export type Constant = Node<Language, "Constant">;
export type Path = Node<Language, "Path">;
export type Segment = Node<Language, "Segment">;
export type GenericArguments = Node<Language, "GenericArguments">;
export type GenericArgument = Node<Language, "GenericArgument">;
export type Constraint = Node<Language, "Constraint">;
export type Type = Node<Language, "Type">;
export type Pattern = Node<Language, "Pattern">;
export type FieldPattern = Node<Language, "FieldPattern">;
export type Statement = Node<Language, "Statement">;
export type Expr = Node<Language, "Expr">;
export type FieldValue = Node<Language, "FieldValue">;
export type Arm = Node<Language, "Arm">;
export type AssemblyOperand = Node<Language, "AssemblyOperand">;
