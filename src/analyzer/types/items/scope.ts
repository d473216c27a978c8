import type { Bound, Generics, Name, Type } from "../../syntax/ast.ts";
import type { Parameters } from "../fold.ts";
import type { ParamTy, Region, TraitBound, Ty } from "../ty.ts";
import type { Module } from "./definitions.ts";

export const NO_GENERICS: Generics = { span: null, lifetimes: [], types: [], where: [] };

/** The generic parameters, the `Self` and the module that an item's text can name. */
export class Scope {
  readonly module: Module;
  readonly parent: Scope | null;
  readonly generics: Generics;
  readonly own: Parameters;
  self: Ty | null;
  /** The trait that is being declared or implemented, through which `Self::Item` is found. */
  selfBound: TraitBound | null;
  /** A name that stands for a primitive throughout one std impl. */
  placeholder: { name: string; ty: Ty } | null;

  constructor(module: Module, parent: Scope | null, generics: Generics) {
    this.module = module;
    this.parent = parent;
    this.generics = generics;
    this.self = parent?.self ?? null;
    this.selfBound = parent?.selfBound ?? null;
    this.placeholder = parent?.placeholder ?? null;
    this.own = {
      regions: generics.lifetimes.map(
        ({ name }): Region => ({ kind: "param", name: name.text, span: name.span, depth: 0 }),
      ),
      types: generics.types.map(
        ({ name, constType }): ParamTy => ({
          kind: "param",
          name: name.text,
          span: name.span,
          isConst: constType !== null,
        }),
      ),
    };
  }

  /** The parent's parameters, then its own. */
  all(): Parameters {
    const outer = this.parent?.all();
    return outer
      ? { regions: [...outer.regions, ...this.own.regions], types: [...outer.types, ...this.own.types] }
      : this.own;
  }

  typeNamed(name: string): Ty | undefined {
    if (name === "Self") return this.self ?? undefined;
    if (name === this.placeholder?.name) return this.placeholder.ty;
    return this.own.types.find((param) => param.name === name) ?? this.parent?.typeNamed(name);
  }

  regionNamed(name: string): Region | undefined {
    return this.own.regions.find((region) => region.name === name) ?? this.parent?.regionNamed(name);
  }

  constType(name: string): Type | undefined {
    return this.generics.types.find((param) => param.name.text === name)?.constType ?? this.parent?.constType(name);
  }

  /** The bounds written for the parameter of this name, here and in enclosing scopes. */
  writtenBounds(name: string): Bound[] {
    return [
      ...this.generics.types.flatMap((param) => (param.name.text === name ? param.bounds : [])),
      ...this.generics.where.flatMap(({ subject, bounds }) => (isPlainly(subject, name) ? bounds : [])),
      ...(this.parent?.writtenBounds(name) ?? []),
    ];
  }
}

function isPlainly(subject: Type | Name, name: string): boolean {
  return (
    "kind" in subject &&
    subject.kind === "path-type" &&
    subject.path.segments.length === 1 &&
    subject.path.segments[0]?.name === name
  );
}
