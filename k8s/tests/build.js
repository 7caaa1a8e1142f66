import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseAllDocuments } from "yaml";
import { run } from "./programs.js";

/** The folders of k8s that the tests build. The last is an overlay as a city would write it. */
export const BASE = "base";
export const OPERATORS = "overlays/operators";
export const CITY = "tests/city";

const built = new Map();

/** The resources that Kustomize makes of a folder, as a copy that the caller may change. */
export function build(folder) {
  if (!built.has(folder)) {
    const documents = parseAllDocuments(run("kubectl", "kustomize", folder));
    built.set(
      folder,
      documents.map((document) => document.toJS()),
    );
  }
  return structuredClone(built.get(folder));
}

export function all(folder, kind) {
  return build(folder).filter((resource) => resource.kind === kind);
}

export function one(folder, kind, name) {
  const found = all(folder, kind).filter((resource) => name === undefined || resource.metadata.name === name);
  assert.equal(found.length, 1, `${folder} should have one ${kind} ${name ?? ""}`);
  return found[0];
}

/** The text of a file, by its path from the top of the repository. */
export function text(path) {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
}
