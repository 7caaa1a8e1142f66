# Arcfleet's pods may do only what these policies allow.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-dns
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
  policyTypes: [Egress]
  egress:
    - to:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: kube-system
      ports:
        - port: 53
          protocol: UDP
        - port: 53
          protocol: TCP
---
# The base does not know where the stores are, so it limits only the ports. An overlay adds `to`.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-stores
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
    - ports:
        - port: 9093
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-clients
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: api
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              arcfleet/client: "true"
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-monitoring
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              arcfleet/monitoring: "true"
      ports:
        - port: 8080
