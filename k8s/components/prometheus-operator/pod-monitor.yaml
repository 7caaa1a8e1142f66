# Sets the labels `job` and `role`, which monitoring/alerts.yaml relies on.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: arcfleet
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
  jobLabel: app.kubernetes.io/name
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      interval: 30s
      authorization:
        credentials:
          name: arcfleet-metrics
          key: token
      relabelings:
        - sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
          targetLabel: role
