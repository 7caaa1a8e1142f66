# Replaces the Secret arcfleet-stores with those that the operators generate.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-role
spec:
  template:
    spec:
      containers:
        - name: arcfleet
          env:
            - name: ARCFLEET_DATABASE_USER
              valueFrom:
                secretKeyRef:
                  name: arcfleet-postgres-app
                  key: username
            - name: ARCFLEET_DATABASE_PASSWORD
              valueFrom:
                secretKeyRef:
                  name: arcfleet-postgres-app
                  key: password
            - name: SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef:
                  name: arcfleet-kafka-user
                  key: sasl.jaas.config
      volumes:
        - name: stores
          secret: null
          projected:
            defaultMode: 0440
            sources:
              # This Secret also holds the authority's private key, which must stay out of the pod.
              - secret:
                  name: arcfleet-postgres-ca
                  items:
                    - key: ca.crt
                      path: postgres-ca.crt
              - secret:
                  name: arcfleet-cluster-ca-cert
                  items:
                    - key: ca.crt
                      path: kafka-ca.crt
              - configMap:
                  name: arcfleet-kafka-client
