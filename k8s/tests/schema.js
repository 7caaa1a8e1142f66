/** The packages that hold the schemas of custom resources, by API group. */
const PACKAGES = {
  "postgresql.cnpg.io": "@kubernetes-models/cloudnative-pg",
  "kafka.strimzi.io": "@kubernetes-models/strimzi-kafka-operator",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};

/**
 * What is wrong with a resource by its schema. An unknown kind or API version throws.
 *
 * The packages ship validators that are compiled from the schemas, and that let unknown fields pass. But a validator
 * looks at each field that it knows, so one that it did not look at is misspelt.
 */
export async function violations(resource) {
  const { apiVersion, kind } = resource;
  const source = PACKAGES[apiVersion.split("/")[0]] ?? "kubernetes-models";
  const { [kind]: Model } = await import(`${source}/${apiVersion}/${kind}`);
  const objects = [];
  try {
    Model.prototype.validate.call(watched(resource, "", objects));
  } catch (problem) {
    if (!problem.errors) {
      throw problem;
    }
    return problem.errors.map((error) => `${error.instancePath} ${error.message}`.trim());
  }
  // An object in which nothing was looked up is free-form, such as a broker's configuration.
  return objects
    .filter(({ read }) => read.size > 0)
    .flatMap(({ path, fields, read }) => fields.filter((f) => !read.has(f)).map((f) => `${path}/${f} is unknown`));
}

/** A copy of the value that notes, in `objects`, which fields of each object are read. */
function watched(value, path, objects) {
  if (Array.isArray(value)) {
    return value.map((item, index) => watched(item, `${path}/${index}`, objects));
  }
  if (value === null || typeof value !== "object") {
    return value;
  }
  const read = new Set();
  objects.push({ path, fields: Object.keys(value), read });
  const entries = Object.entries(value).map(([field, item]) => [field, watched(item, `${path}/${field}`, objects)]);
  return new Proxy(Object.fromEntries(entries), {
    get(target, field) {
      read.add(field);
      return Reflect.get(target, field);
    },
  });
}
