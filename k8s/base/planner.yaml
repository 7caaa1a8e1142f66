# Makes the plans, one run at a time in each pod. every-role.yaml has the rest of the pod.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: arcfleet-planner
spec:
  # No autoscaler: one run fills a pod's cores whether or not others wait, and scaling down would cut runs short.
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: planner
  template:
    metadata:
      labels:
        app.kubernetes.io/name: arcfleet
        app.kubernetes.io/component: planner
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: arcfleet
              app.kubernetes.io/component: planner
      containers:
        - name: arcfleet
          env:
            - name: ARCFLEET_ROLES
              value: planner
          resources:
            requests:
              cpu: "2"
              memory: 4Gi
              ephemeral-storage: 1Gi
            limits:
              # Without a limit, a run would take every core of the node.
              cpu: "2"
              memory: 4Gi
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: arcfleet-planner
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: planner
