# A Prometheus and a Grafana of Reslot's own. Their history lasts as long as their pods.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - prometheus.yaml
  - grafana.yaml
  - ../../../monitoring
