# For the cluster's default ingress class. The controller must pass streams on unbuffered, and take bodies of 256 MiB.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: arcfleet
spec:
  tls:
    - hosts: [arcfleet.example.org]
      secretName: arcfleet-tls
  rules:
    - host: arcfleet.example.org
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: arcfleet-api
                port:
                  name: http
