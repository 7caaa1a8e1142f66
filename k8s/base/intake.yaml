# Takes events from Kafka into the database. every-role.yaml has the rest of the pod.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: arcfleet-intake
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: intake
  template:
    metadata:
      labels:
        app.kubernetes.io/name: arcfleet
        app.kubernetes.io/component: intake
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: arcfleet
              app.kubernetes.io/component: intake
      containers:
        - name: arcfleet
          env:
            - name: ARCFLEET_ROLES
              value: intake
          resources:
            requests:
              cpu: 500m
              memory: 1Gi
              ephemeral-storage: 1Gi
            limits:
              memory: 1Gi
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: arcfleet-intake
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: intake
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: arcfleet-intake
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: arcfleet-intake
  minReplicas: 2
  maxReplicas: 4 # One for each partition
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 75
  behavior:
    # A JVM that has just started is busy compiling, which is no reason for another.
    scaleUp:
      stabilizationWindowSeconds: 120
    # A pod that leaves makes the consumer group rebalance.
    scaleDown:
      stabilizationWindowSeconds: 900
