# The HTTP API, the web apps and the streams to the vehicles. every-role.yaml has the rest of the pod.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: arcfleet-api
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: api
  template:
    metadata:
      labels:
        app.kubernetes.io/name: arcfleet
        app.kubernetes.io/component: api
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: arcfleet
              app.kubernetes.io/component: api
      containers:
        - name: arcfleet
          env:
            - name: ARCFLEET_ROLES
              value: api
            - name: ARCFLEET_ADMIN_TOKEN
              valueFrom:
                secretKeyRef:
                  name: arcfleet-admin
                  key: token
          # Lets the proxies learn that the pod is leaving, before it stops listening.
          lifecycle:
            preStop:
              sleep:
                seconds: 10
          resources:
            requests:
              cpu: 500m
              memory: 3Gi
              ephemeral-storage: 1Gi
            limits:
              memory: 3Gi
---
apiVersion: v1
kind: Service
metadata:
  name: arcfleet-api
spec:
  selector:
    app.kubernetes.io/name: arcfleet
    app.kubernetes.io/component: api
  ports:
    - name: http
      port: 80
      targetPort: http
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: arcfleet-api
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: api
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: arcfleet-api
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: arcfleet-api
  minReplicas: 2
  maxReplicas: 6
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
    # The streams of a pod that leaves must reconnect.
    scaleDown:
      stabilizationWindowSeconds: 900
