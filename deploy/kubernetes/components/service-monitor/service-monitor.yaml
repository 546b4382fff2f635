apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: reslot
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: reslot}
  endpoints:
    - {port: metrics, interval: 15s}
