# A bearer token on every hop, from the key "token" of a Secret reslot-token.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: every-service.yaml
    target: {kind: Deployment, labelSelector: app.kubernetes.io/name=reslot}
