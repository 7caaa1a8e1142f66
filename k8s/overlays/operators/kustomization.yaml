# Arcfleet with its own PostgreSQL and Kafka, run by CloudNativePG and Strimzi. docs/operate/kubernetes.md is the manual.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: arcfleet

resources:
  - ../../base
  - namespace.yaml
  - ingress.yaml
  - postgres.yaml
  - kafka.yaml
  - topics.yaml

# components:
#   - ../../components/oidc
#   - ../../components/prometheus-operator

images:
  - name: arcfleet
    newName: arcfleet # The name under which you pushed the image
    newTag: 0.1.0

configMapGenerator:
  - name: arcfleet-settings
    behavior: merge
    literals:
      - ARCFLEET_PUBLIC_URL=https://arcfleet.example.org
      - ARCFLEET_DATABASE_URL=jdbc:postgresql://arcfleet-postgres-rw:5432/arcfleet?sslmode=verify-full&sslrootcert=/etc/arcfleet/postgres-ca.crt
      - ARCFLEET_KAFKA_ADDRESS=arcfleet-kafka-bootstrap:9093
  - name: arcfleet-kafka-client
    files:
      - kafka.properties

patches:
  - path: store-credentials.yaml
    target:
      kind: Deployment
      labelSelector: app.kubernetes.io/name=arcfleet
  - path: store-egress.yaml
