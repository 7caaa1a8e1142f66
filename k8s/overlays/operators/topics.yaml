# Events wait here for Kafka's default of 7 days, which is thus the longest outage of the intake that loses none.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: arcfleet.street-status
  labels:
    strimzi.io/cluster: arcfleet
spec:
  partitions: 4
  replicas: 3
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: arcfleet.demand
  labels:
    strimzi.io/cluster: arcfleet
spec:
  partitions: 4
  replicas: 3
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: arcfleet.vehicles
  labels:
    strimzi.io/cluster: arcfleet
spec:
  partitions: 4
  replicas: 3
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: arcfleet.assignments
  labels:
    strimzi.io/cluster: arcfleet
spec:
  partitions: 4
  replicas: 3
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: arcfleet.dead-letters
  labels:
    strimzi.io/cluster: arcfleet
spec:
  partitions: 4
  replicas: 3
