apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: arcfleet-stores
spec:
  egress:
    - to:
        - podSelector:
            matchLabels:
              cnpg.io/cluster: arcfleet-postgres
      ports:
        - port: 5432
    - to:
        - podSelector:
            matchLabels:
              strimzi.io/name: arcfleet-kafka
      ports:
        - port: 9093
