# A policy cannot name a host, so this opens HTTPS to any. Add `to` if the provider's addresses are fixed.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-oidc
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: arcfleet
      app.kubernetes.io/component: api
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 443
