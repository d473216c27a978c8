import type { Repair } from "../rank.ts";
import { addBound } from "./add-bound.ts";
import { addMut } from "./add-mut.ts";
import { adjustLifetime } from "./adjust-lifetime.ts";
import { bindTemporary } from "./bind-temporary.ts";
import { borrowArgument } from "./borrow-argument.ts";
import { borrowField } from "./borrow-field.ts";
import { borrowParameter } from "./borrow-parameter.ts";
import { borrowValue } from "./borrow-value.ts";
import { borrowingMethod } from "./borrowing-method.ts";
import { clone } from "./clone.ts";
import { closureBound } from "./closure-bound.ts";
import { closureParameter } from "./closure-parameter.ts";
import { compareByReference } from "./compare-by-reference.ts";
import { computeFirst } from "./compute-first.ts";
import { copyOut } from "./copy-out.ts";
import { derefMut } from "./deref-mut.ts";
import { deriveCopy } from "./derive-copy.ts";
import { disjointElements } from "./disjoint-elements.ts";
import { endBorrow } from "./end-borrow.ts";
import { entry } from "./entry.ts";
import { initialize } from "./initialize.ts";
import { lifetimeInType } from "./lifetime-in-type.ts";
import { liftDeclaration } from "./lift-declaration.ts";
import { loopApart } from "./loop-apart.ts";
import { loosenLifetime } from "./loosen-lifetime.ts";
import { moveClosure } from "./move-closure.ts";
import { mutableAccess } from "./mutable-access.ts";
import { objectLifetime } from "./object-lifetime.ts";
import { optionalField } from "./optional-field.ts";
import { ownCaptures } from "./own-captures.ts";
import { ownData } from "./own-data.ts";
import { ownError } from "./own-error.ts";
import { refPattern } from "./ref-pattern.ts";
import { reorder } from "./reorder.ts";
import { retain } from "./retain.ts";
import { returnGuard } from "./return-guard.ts";
import { returnOwned } from "./return-owned.ts";
import { returnReference } from "./return-reference.ts";
import { reuseValue } from "./reuse-value.ts";
import { rustcSuggestion } from "./rustc-suggestion.ts";
import { scopedThreads } from "./scoped-threads.ts";
import { shareMutably } from "./share-mutably.ts";
import { sharedAccess } from "./shared-access.ts";
import { take } from "./take.ts";
import { takeReference } from "./take-reference.ts";
import { threadSafeTypes } from "./thread-safe-types.ts";
import { tieLifetimes } from "./tie-lifetimes.ts";

/** Their order does not matter: each candidate carries its own rank. */
export const REPAIRS: readonly Repair[] = [
  addBound,
  addMut,
  adjustLifetime,
  bindTemporary,
  borrowArgument,
  borrowField,
  borrowParameter,
  borrowValue,
  borrowingMethod,
  clone,
  closureBound,
  closureParameter,
  compareByReference,
  computeFirst,
  copyOut,
  derefMut,
  deriveCopy,
  disjointElements,
  endBorrow,
  entry,
  initialize,
  lifetimeInType,
  liftDeclaration,
  loopApart,
  loosenLifetime,
  moveClosure,
  mutableAccess,
  objectLifetime,
  optionalField,
  ownCaptures,
  ownData,
  ownError,
  refPattern,
  reorder,
  retain,
  returnGuard,
  returnOwned,
  returnReference,
  reuseValue,
  rustcSuggestion,
  scopedThreads,
  shareMutably,
  sharedAccess,
  takeReference,
  take,
  threadSafeTypes,
  tieLifetimes,
];
