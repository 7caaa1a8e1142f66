apiVersion: apps/v1
kind: Deployment
metadata:
  name: arcfleet-api
spec:
  template:
    spec:
      containers:
        - name: arcfleet
          env:
            - name: ARCFLEET_OIDC_ISSUER
              valueFrom:
                secretKeyRef:
                  name: arcfleet-oidc
                  key: issuer
            - name: ARCFLEET_OIDC_CLIENT_ID
              valueFrom:
                secretKeyRef:
                  name: arcfleet-oidc
                  key: client-id
            - name: ARCFLEET_OIDC_CLIENT_SECRET
              valueFrom:
                secretKeyRef:
                  name: arcfleet-oidc
                  key: client-secret
                  optional: true
