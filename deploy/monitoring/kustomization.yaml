# The files that Compose mounts, as ConfigMaps.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - grafana/dashboards
configMapGenerator:
  - name: reslot-prometheus
    files: [prometheus.yaml, alerts.yaml]
  - name: reslot-grafana
    envs: [grafana/grafana.env]
  - name: reslot-grafana-datasources
    files: [grafana/datasources.yaml]
  - name: reslot-grafana-providers
    files: [grafana/providers.yaml]
