# Mutual TLS and a bearer token, from Secrets that you provide.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: reslot
resources:
  - ../../base
components:
  - ../../components/images
  - ../../components/tls
  - ../../components/token
