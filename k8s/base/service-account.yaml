# Arcfleet does not use the Kubernetes API, so the account has no role and no token.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: arcfleet
automountServiceAccountToken: false
