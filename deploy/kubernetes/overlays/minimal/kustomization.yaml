# The three services, in the clear inside the cluster.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: reslot
resources:
  - ../../base
components:
  - ../../components/images
