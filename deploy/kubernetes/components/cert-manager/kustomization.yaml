# Has cert-manager issue and renew the Secrets of the tls component, and one for clients.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - certificates.yaml
