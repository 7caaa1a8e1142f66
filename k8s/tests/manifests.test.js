import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { all, BASE, build, CITY, OPERATORS, one, text } from "./build.js";
import { needs } from "./programs.js";
import { violations } from "./schema.js";

const ROLES = ["api", "intake", "planner"];
const KUBECTL = needs("kubectl");

/** The parts of each role's deployment. */
function roles(folder) {
  return all(folder, "Deployment").map((deployment) => {
    const { metadata, spec: pod } = deployment.spec.template;
    const [container, ...others] = pod.containers;
    assert.deepEqual([...others, ...(pod.initContainers ?? [])], []);
    const settings = one(folder, "ConfigMap", container.envFrom[0].configMapRef.name).data;
    const env = { ...settings, ...Object.fromEntries(container.env.map((v) => [v.name, v.value ?? v.valueFrom])) };
    return { role: env.ARCFLEET_ROLES, deployment, labels: metadata.labels, pod, container, env };
  });
}

function selects(wanted, labels) {
  return Object.entries(wanted).every(([name, value]) => labels[name] === value);
}

function selectedRoles(folder, wanted) {
  return roles(folder)
    .filter(({ labels }) => selects(wanted, labels))
    .map(({ role }) => role);
}

/** The rules of the network policies that apply to a pod, for "ingress" or "egress". */
function rules(folder, labels, direction) {
  return all(folder, "NetworkPolicy")
    .filter(({ spec }) => selects(spec.podSelector.matchLabels, labels))
    .filter(({ spec }) => spec.policyTypes.some((type) => type.toLowerCase() === direction))
    .flatMap(({ spec }) => spec[direction]);
}

/** Each key of a Secret that a pod reads, as "secret/key". */
function secretKeys({ pod, env }) {
  const variables = Object.values(env).flatMap(({ secretKeyRef: ref }) => (ref ? `${ref.name}/${ref.key}` : []));
  const files = pod.volumes
    .flatMap((volume) => volume.projected?.sources ?? [])
    .flatMap(({ secret }) => (secret ? secret.items.map(({ key }) => `${secret.name}/${key}`) : []));
  return [...variables, ...files];
}

for (const folder of [BASE, OPERATORS, CITY]) {
  describe(folder, KUBECTL, () => {
    test("every resource fits its schema", async () => {
      for (const resource of build(folder)) {
        assert.deepEqual(await violations(resource), [], `${resource.kind} ${resource.metadata.name}`);
      }
    });

    test("each role has a deployment, a budget and a spread that select only its pods", () => {
      assert.deepEqual(selectedRoles(folder, {}), ROLES);
      for (const { role, deployment, pod } of roles(folder)) {
        const budget = one(folder, "PodDisruptionBudget", deployment.metadata.name);
        const spread = pod.topologySpreadConstraints[0];
        for (const { matchLabels } of [deployment.spec.selector, budget.spec.selector, spread.labelSelector]) {
          assert.deepEqual(selectedRoles(folder, matchLabels), [role]);
        }
      }
    });

    test("no role starts a pod of a new release beside an old one", () => {
      for (const { role, deployment } of roles(folder)) {
        assert.deepEqual(deployment.spec.strategy, { type: "Recreate" }, role);
      }
    });

    test("each role has two pods or more, counted by an autoscaler or by its deployment", () => {
      const scalers = all(folder, "HorizontalPodAutoscaler");
      for (const { role, deployment } of roles(folder)) {
        const scaler = scalers.find(({ spec }) => spec.scaleTargetRef.name === deployment.metadata.name);
        assert.equal(scaler === undefined, role === "planner");
        assert.equal(scaler === undefined, "replicas" in deployment.spec);
        assert.ok((scaler?.spec.minReplicas ?? deployment.spec.replicas) >= 2, role);
      }
    });

    test("the service leads to the api's port", () => {
      const { spec } = one(folder, "Service");
      assert.deepEqual(selectedRoles(folder, spec.selector), ["api"]);
      assert.equal(spec.ports[0].targetPort, roles(folder)[0].container.ports[0].name);
    });

    test("containers run without root, privileges or a writable image", () => {
      for (const { pod, container } of roles(folder)) {
        assert.equal(pod.securityContext.runAsNonRoot, true);
        assert.equal(pod.securityContext.seccompProfile.type, "RuntimeDefault");
        assert.equal(pod.automountServiceAccountToken, false);
        assert.equal(pod.enableServiceLinks, false);
        assert.ok(!pod.hostNetwork && !pod.hostPID && !pod.hostIPC && !pod.volumes.some((v) => v.hostPath));
        assert.deepEqual(container.securityContext, {
          allowPrivilegeEscalation: false,
          readOnlyRootFilesystem: true,
          capabilities: { drop: ["ALL"] },
        });
        const writable = container.volumeMounts.filter((mount) => !mount.readOnly).map((mount) => mount.mountPath);
        assert.deepEqual(writable, ["/tmp"]);
      }
    });

    test("accounts and volumes that pods name exist", () => {
      for (const { pod, container } of roles(folder)) {
        one(folder, "ServiceAccount", pod.serviceAccountName);
        const names = (items) => items.map((item) => item.name).sort();
        assert.deepEqual(names(container.volumeMounts), names(pod.volumes));
        for (const volume of pod.volumes) {
          assert.equal(Object.keys(volume).length, 2, `${volume.name} should have a name and one source`);
        }
      }
    });

    test("containers have probes, resources and time to stop", () => {
      for (const { role, pod, container } of roles(folder)) {
        const get = (check) => ({ path: `/q/health/${check}`, port: container.ports[0].name });
        assert.deepEqual(container.startupProbe.httpGet, get("started"));
        assert.deepEqual(container.livenessProbe.httpGet, get("live"));
        assert.deepEqual(container.readinessProbe.httpGet, get("ready"));
        assert.ok(container.resources.requests.cpu && container.resources.limits.memory, role);
        assert.ok(pod.terminationGracePeriodSeconds > 45 + (container.lifecycle?.preStop.sleep.seconds ?? 0), role);
      }
    });

    test("secrets are references, and only the api gets the admin token", () => {
      assert.deepEqual(all(folder, "Secret"), []);
      for (const { role, env } of roles(folder)) {
        for (const name of Object.keys(env).filter((name) => /PASSWORD|TOKEN|SECRET|JAAS/.test(name))) {
          assert.ok(env[name].secretKeyRef, name);
        }
        assert.equal("ARCFLEET_ADMIN_TOKEN" in env, role === "api");
      }
    });

    test("pods may reach only DNS, the stores and the provider, and only the api takes clients", () => {
      for (const { role, labels, env, container } of roles(folder)) {
        const stores = [env.ARCFLEET_DATABASE_URL, env.ARCFLEET_KAFKA_ADDRESS].map((at) =>
          Number(/:(\d+)/.exec(at)[1]),
        );
        const open = rules(folder, labels, "egress").flatMap((rule) => rule.ports.map(({ port }) => port));
        assert.deepEqual(new Set(open), new Set([53, ...stores, ...(env.ARCFLEET_OIDC_ISSUER ? [443] : [])]));

        const ingress = rules(folder, labels, "ingress");
        const admitted = ingress.flatMap((rule) => rule.from).flatMap((peer) => peer.namespaceSelector.matchLabels);
        const clients = role === "api" ? [{ "arcfleet/client": "true" }] : [];
        assert.deepEqual(admitted, [...clients, { "arcfleet/monitoring": "true" }]);
        assert.ok(ingress.every((rule) => rule.ports[0].port === container.ports[0].containerPort));
      }
    });

    test("pods fit the image", () => {
      const dockerfile = text("Dockerfile");
      const version = /<artifactId>arcfleet<\/artifactId>\s*<version>(.+)</.exec(text("pom.xml"))[1];
      for (const { pod, container } of roles(folder)) {
        assert.equal(container.image.split(":").at(-1), version);
        assert.ok(dockerfile.includes(`USER ${pod.securityContext.runAsUser}:${pod.securityContext.runAsGroup}\n`));
        assert.ok(dockerfile.includes(`"--port", "${container.ports[0].containerPort}"`));
      }
    });
  });
}

describe("the operators' stores", KUBECTL, () => {
  test("pods read only keys that the operators generate, or that the manual has the user create", () => {
    const postgres = one(CITY, "Cluster").metadata.name;
    const generated = [
      `${postgres}-app/username`,
      `${postgres}-app/password`,
      `${postgres}-ca/ca.crt`,
      `${one(CITY, "Kafka").metadata.name}-cluster-ca-cert/ca.crt`,
      `${one(CITY, "KafkaUser").metadata.name}/sasl.jaas.config`,
    ];
    const manual = text("docs/operate/kubernetes.md");
    const documented = [...manual.matchAll(/^\| `(arcfleet-[\w-]+)` \|([^|]+)\|/gm)].flatMap(([, secret, keys]) =>
      [...keys.matchAll(/`(.+?)`/g)].map(([, key]) => `${secret}/${key}`),
    );
    for (const key of [...roles(BASE), ...roles(CITY)].flatMap(secretKeys)) {
      assert.ok([...generated, ...documented].includes(key), key);
    }
  });

  test("the settings name the stores' services, and files and variables that the pods have", () => {
    const postgres = one(OPERATORS, "Cluster");
    const kafka = one(OPERATORS, "Kafka");
    for (const { env, pod, container } of roles(OPERATORS)) {
      const database = new URL(env.ARCFLEET_DATABASE_URL.replace("jdbc:", ""));
      assert.equal(database.host, `${postgres.metadata.name}-rw:5432`);
      assert.equal(database.pathname, `/${postgres.spec.bootstrap.initdb.database}`);
      assert.equal(database.searchParams.get("sslmode"), "verify-full");
      const { port } = kafka.spec.kafka.listeners[0];
      assert.equal(env.ARCFLEET_KAFKA_ADDRESS, `${kafka.metadata.name}-kafka-bootstrap:${port}`);

      const { mountPath } = container.volumeMounts.find(({ name }) => name === "stores");
      const { sources } = pod.volumes.find(({ name }) => name === "stores").projected;
      const client = one(OPERATORS, "ConfigMap", sources.find((source) => source.configMap).configMap.name).data;
      const files = [
        ...Object.keys(client),
        ...sources.flatMap(({ secret }) => secret?.items.map((i) => i.path) ?? []),
      ];
      const properties = client["kafka.properties"];
      const named = [
        env.ARCFLEET_KAFKA_CLIENT_FILE,
        database.searchParams.get("sslrootcert"),
        /truststore.location=(.+)/.exec(properties)[1],
      ];
      assert.deepEqual(new Set(named), new Set(files.map((file) => `${mountPath}/${file}`)));
      assert.ok(/\{env:(\w+)\}/.exec(properties)[1] in env);
    }
  });

  test("the network policies let each role and the stores meet", () => {
    const postgres = { "cnpg.io/cluster": one(OPERATORS, "Cluster").metadata.name };
    const kafka = one(OPERATORS, "Kafka");
    const brokers = { "strimzi.io/name": `${kafka.metadata.name}-kafka` };
    const [listener] = kafka.spec.kafka.listeners;
    const among = (peers, labels) => peers.some(({ podSelector: pods }) => pods && selects(pods.matchLabels, labels));
    const allow = (rules, labels, port) =>
      rules.some((rule) => among(rule.to ?? rule.from, labels) && rule.ports.some((open) => open.port === port));
    for (const { labels } of roles(OPERATORS)) {
      assert.ok(allow(rules(OPERATORS, labels, "egress"), postgres, 5432));
      assert.ok(allow(rules(OPERATORS, postgres, "ingress"), labels, 5432));
      assert.ok(allow(rules(OPERATORS, labels, "egress"), brokers, listener.port));
      assert.ok(among(listener.networkPolicyPeers, labels));
    }
    assert.ok(allow(rules(OPERATORS, postgres, "ingress"), postgres, 5432));
  });

  test("backups, nodes, users and topics belong to their clusters", () => {
    assert.equal(one(OPERATORS, "ScheduledBackup").spec.cluster.name, one(OPERATORS, "Cluster").metadata.name);
    for (const part of ["KafkaNodePool", "KafkaUser", "KafkaTopic"].flatMap((kind) => all(OPERATORS, kind))) {
      assert.equal(part.metadata.labels["strimzi.io/cluster"], one(OPERATORS, "Kafka").metadata.name);
    }
  });

  test("the documented topics exist, with a partition for each intake pod", () => {
    const names = [...text("docs/integrate/events.md").matchAll(/`(arcfleet\.[a-z-]+)`/g)].map(([, name]) => name);
    const topics = all(OPERATORS, "KafkaTopic");
    assert.deepEqual(new Set(topics.map((topic) => topic.metadata.name)), new Set(names));
    const { maxReplicas } = one(OPERATORS, "HorizontalPodAutoscaler", "arcfleet-intake").spec;
    assert.ok(topics.every(({ spec }) => spec.partitions >= maxReplicas));
  });

  test("the database has connections for all pods, with one starting and one stopping in each role", () => {
    const pool = Number(/jdbc\.max-size=(\d+)/.exec(text("src/main/resources/application.properties"))[1]);
    const pods = build(OPERATORS)
      .filter(({ kind }) => kind === "Deployment" || kind === "HorizontalPodAutoscaler")
      .reduce((sum, { spec }) => sum + (spec.replicas ?? spec.maxReplicas ?? 0), 2 * ROLES.length);
    assert.ok(pods * pool < Number(one(OPERATORS, "Cluster").spec.postgresql.parameters.max_connections));
  });
});

test("the upgrade page stops every role", KUBECTL, () => {
  const [, stopped] = /delete deployment (.+) --cascade=foreground/.exec(text("docs/operate/upgrading.md"));
  assert.deepEqual(
    stopped.split(" "),
    all(BASE, "Deployment").map(({ metadata }) => metadata.name),
  );
});

test("the service knows every variable that the pods get", KUBECTL, () => {
  const known = text("src/main/java/org/arcfleet/cli/serve/Environment.java").match(/ARCFLEET_\w+/g);
  for (const name of roles(CITY).flatMap(({ env }) => Object.keys(env))) {
    assert.ok(!name.startsWith("ARCFLEET_") || known.includes(name), name);
  }
});

test("the ingress serves the public URL from the service", KUBECTL, () => {
  const { tls, rules } = one(OPERATORS, "Ingress").spec;
  const service = one(OPERATORS, "Service");
  assert.equal(roles(OPERATORS)[0].env.ARCFLEET_PUBLIC_URL, `https://${rules[0].host}`);
  assert.deepEqual(tls[0].hosts, [rules[0].host]);
  const expected = { name: service.metadata.name, port: { name: service.spec.ports[0].name } };
  assert.deepEqual(rules[0].http.paths[0].backend.service, expected);
});

test("Prometheus scrapes every role with its token, under the labels that the alerts use", KUBECTL, () => {
  const { selector, jobLabel, podMetricsEndpoints } = one(CITY, "PodMonitor").spec;
  const [{ port, authorization }] = podMetricsEndpoints;
  assert.deepEqual(selectedRoles(CITY, selector.matchLabels), ROLES);
  for (const { role, labels, container, env } of roles(CITY)) {
    assert.equal(port, container.ports[0].name);
    assert.deepEqual(authorization.credentials, env.ARCFLEET_METRICS_TOKEN.secretKeyRef);
    assert.deepEqual([labels[jobLabel], labels["app.kubernetes.io/component"]], ["arcfleet", role]);
  }
});

describe("a broken manifest fails", KUBECTL, () => {
  const container = "spec/template/spec/containers/0";
  const breakages = [
    ["Deployment", "spec/replicas", "two", /replicas must be integer/],
    ["Deployment", "spec/selector", undefined, /required property .?selector/],
    ["Deployment", `${container}/imagePullPolicy`, "Sometimes", /imagePullPolicy must be equal to one of/],
    ["Deployment", `${container}/resources/limits/memory`, "3 gigs", /memory must match/],
    ["Deployment", `${container}/securityContext/readOnlyRootFileSystem`, true, /readOnlyRootFileSystem is unknown/],
    ["NetworkPolicy", "spec/podSelector/matchLabel", {}, /matchLabel is unknown/],
    ["Cluster", "spec/instances", "3", /instances must be integer/],
    ["Cluster", "spec/postgresql/synchronous/number", undefined, /required property .?number/],
    ["Cluster", "spec/storage/sise", "1Gi", /sise is unknown/],
    ["Kafka", "spec/kafka/listeners/0/type", "inside", /type must be equal to one of/],
    ["Kafka", "spec/kafka/listeners/0/tls", undefined, /required property .?tls/],
    ["KafkaTopic", "spec/partitions", 0, /partitions must be >= 1/],
    ["KafkaTopic", "metadata/lables", {}, /lables is unknown/],
    ["KafkaUser", "spec/authorisation", {}, /authorisation is unknown/],
    ["PodMonitor", "spec/podMetricsEndpoints/0/interval", "often", /interval must match/],
  ];
  for (const [kind, path, value, complaint] of breakages) {
    test(`${kind} with ${path} = ${JSON.stringify(value)}`, async () => {
      const [resource] = all(CITY, kind);
      const steps = path.split("/");
      const field = steps.pop();
      steps.reduce((object, step) => object[step], resource)[field] = value;
      assert.match((await violations(resource)).join("\n"), complaint);
    });
  }

  test("a retired API version", async () => {
    const [budget] = all(BASE, "PodDisruptionBudget");
    await assert.rejects(violations({ ...budget, apiVersion: "policy/v1alpha1" }), /policy\/v1alpha1/);
  });
});
