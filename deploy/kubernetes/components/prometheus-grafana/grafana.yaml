apiVersion: apps/v1
kind: Deployment
metadata:
  name: reslot-grafana
  labels: &labels
    app.kubernetes.io/name: grafana
    app.kubernetes.io/part-of: reslot
spec:
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 472
        runAsGroup: 472
        fsGroup: 472
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: grafana
          image: grafana/grafana:12.1.0
          envFrom:
            - configMapRef: {name: reslot-grafana}
          ports:
            - {name: http, containerPort: 3000}
          readinessProbe:
            httpGet: {path: /api/health, port: http}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: datasources, mountPath: /etc/grafana/provisioning/datasources}
            - {name: providers, mountPath: /etc/grafana/provisioning/dashboards}
            - {name: dashboards, mountPath: /etc/grafana/dashboards}
            - {name: data, mountPath: /var/lib/grafana}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: datasources, configMap: {name: reslot-grafana-datasources}}
        - {name: providers, configMap: {name: reslot-grafana-providers}}
        - {name: dashboards, configMap: {name: reslot-dashboard}}
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: reslot-grafana
spec:
  selector:
    app.kubernetes.io/name: grafana
    app.kubernetes.io/part-of: reslot
  ports:
    - {name: http, port: 3000, targetPort: http}
