# Strimzi adds the brokers' network policy and disruption budget itself.
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: arcfleet
spec:
  kafka:
    listeners:
      - name: clients
        type: internal
        port: 9093
        tls: true
        authentication:
          type: scram-sha-512
        networkPolicyPeers:
          - podSelector:
              matchLabels:
                app.kubernetes.io/name: arcfleet
          - namespaceSelector:
              matchLabels:
                arcfleet/client: "true"
    authorization:
      type: simple
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
  entityOperator:
    topicOperator: {}
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels:
    strimzi.io/cluster: arcfleet
spec:
  replicas: 3
  roles: [controller, broker]
  storage:
    type: persistent-claim
    size: 50Gi
    deleteClaim: false
  resources:
    requests:
      cpu: 500m
      memory: 2Gi
    limits:
      memory: 2Gi
  template:
    pod:
      # Two brokers on one node would make its failure an outage.
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  strimzi.io/name: arcfleet-kafka
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: arcfleet-kafka-user
  labels:
    strimzi.io/cluster: arcfleet
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    # No Create, as the topics come from topics.yaml.
    acls:
      - resource:
          type: topic
          name: arcfleet.
          patternType: prefix
        operations: [Describe, Read, Write]
      - resource:
          type: group
          name: arcfleet
          patternType: literal
        operations: [Describe, Read]
      - resource:
          type: cluster
        operations: [Describe]
