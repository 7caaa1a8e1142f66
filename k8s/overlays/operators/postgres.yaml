apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: arcfleet-postgres
spec:
  instances: 3
  # The major version that Arcfleet is tested with.
  imageCatalogRef:
    apiGroup: postgresql.cnpg.io
    kind: ClusterImageCatalog
    name: postgresql-minimal-trixie
    major: 17
  primaryUpdateMethod: switchover
  bootstrap:
    initdb:
      database: arcfleet
      owner: arcfleet
      dataChecksums: true
  postgresql:
    # Intake moves its Kafka offsets on after each commit, so a failover must lose no commit.
    synchronous:
      method: any
      number: 1
    parameters:
      # 20 for each of Arcfleet's pods, at the autoscalers' limits and while a node is drained.
      max_connections: "400"
      shared_buffers: 1GB
    pg_hba:
      - hostnossl all all all reject
  storage:
    size: 50Gi
  resources:
    requests:
      cpu: "1"
      memory: 4Gi
    limits:
      memory: 4Gi
  backup:
    # A snapshot of a stopped standby is whole without a WAL archive.
    target: prefer-standby
    volumeSnapshot:
      online: false
---
apiVersion: postgresql.cnpg.io/v1
kind: ScheduledBackup
metadata:
  name: arcfleet-postgres
spec:
  cluster:
    name: arcfleet-postgres
  method: volumeSnapshot
  # Seconds come first: daily at 12:00.
  schedule: 0 0 12 * * *
  backupOwnerReference: none
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-postgres
spec:
  podSelector:
    matchLabels:
      cnpg.io/cluster: arcfleet-postgres
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: arcfleet
      ports:
        - port: 5432
    # The other instances and the operator, for replication and status.
    - from:
        - podSelector:
            matchLabels:
              cnpg.io/cluster: arcfleet-postgres
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: cnpg-system
      ports:
        - port: 5432
        - port: 8000
    - from:
        - namespaceSelector:
            matchLabels:
              arcfleet/monitoring: "true"
      ports:
        - port: 9187
