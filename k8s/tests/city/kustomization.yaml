apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: streets

resources:
  - ../../overlays/operators

components:
  - ../../components/oidc
  - ../../components/prometheus-operator

configMapGenerator:
  - name: arcfleet-settings
    behavior: merge
    literals:
      - ARCFLEET_POSITION_RETENTION=14d
