# Sign-in through an OpenID Connect provider. The Secret arcfleet-oidc names the provider and the client.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - network-policy.yaml

patches:
  - path: api.yaml
