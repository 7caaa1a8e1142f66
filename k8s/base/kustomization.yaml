# Arcfleet's three roles, for a PostgreSQL and a Kafka that exist already. docs/operate/kubernetes.md is the manual.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - service-account.yaml
  - api.yaml
  - intake.yaml
  - planner.yaml
  - network-policies.yaml

patches:
  - path: every-role.yaml
    target:
      kind: Deployment

labels:
  - pairs:
      app.kubernetes.io/name: arcfleet

# The generated name ends in a hash, so a changed setting restarts the pods.
configMapGenerator:
  - name: arcfleet-settings
    literals:
      - ARCFLEET_PUBLIC_URL=https://arcfleet.example.org
      - ARCFLEET_DATABASE_URL=jdbc:postgresql://postgres.example.org:5432/arcfleet?sslmode=verify-full&sslrootcert=/etc/arcfleet/postgres-ca.crt
      - ARCFLEET_KAFKA_ADDRESS=kafka.example.org:9093
      - ARCFLEET_KAFKA_CLIENT_FILE=/etc/arcfleet/kafka.properties
      - ARCFLEET_LOG_FORMAT=json
