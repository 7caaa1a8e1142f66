import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "yaml";
import { text } from "./build.js";
import { needs, run } from "./programs.js";
import { violations } from "./schema.js";

const rules = parse(text("k8s/monitoring/alerts.yaml"));

test("the alerts fire as in alert-cases.yaml", needs("promtool"), () => {
  run("promtool", "check", "rules", "monitoring/alerts.yaml");
  run("promtool", "test", "rules", "tests/alert-cases.yaml");
});

test("the alerts fit into a PrometheusRule", async () => {
  assert.deepEqual(
    await violations({ apiVersion: "monitoring.coreos.com/v1", kind: "PrometheusRule", spec: rules }),
    [],
  );
});

test("the manual lists each alert, and a case fires it", () => {
  for (const { alert } of rules.groups.flatMap((group) => group.rules)) {
    assert.ok(text("docs/operate/kubernetes.md").includes(`\`${alert}\``), alert);
    assert.ok(text("k8s/tests/alert-cases.yaml").includes(alert), alert);
  }
});
