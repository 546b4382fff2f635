apiVersion: 1
providers:
  - name: reslot
    type: file
    options: {path: /etc/grafana/dashboards}
