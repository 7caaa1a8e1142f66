import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The options of a test that runs a program. Without the program it is skipped, or left to fail if CI is true. */
export function needs(program) {
  const found = process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
  return { skip: !found && process.env.CI !== "true" && `${program} was not found. Install it to run this test.` };
}

/** Runs a program in the folder k8s, and gives what it printed. */
export function run(program, ...args) {
  const result = spawnSync(program, args, { cwd: new URL("..", import.meta.url), encoding: "utf8" });
  assert.ifError(result.error);
  assert.equal(result.status, 0, `${program} ${args.join(" ")}\n${result.stdout}${result.stderr}`);
  return result.stdout;
}
