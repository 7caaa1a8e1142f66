apiVersion: v1
kind: Namespace
metadata:
  name: arcfleet
  labels:
    # Strimzi's pods meet `restricted` only if its operator has STRIMZI_POD_SECURITY_PROVIDER_CLASS=restricted.
    pod-security.kubernetes.io/enforce: baseline
    pod-security.kubernetes.io/warn: restricted
