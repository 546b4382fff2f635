# The same certificate serves callers and identifies the service to the next one.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: RESLOT_TLS_CERT, value: /etc/reslot/tls/tls.crt}
            - {name: RESLOT_TLS_KEY, value: /etc/reslot/tls/tls.key}
            - {name: RESLOT_TLS_CA, value: /etc/reslot/tls/ca.crt}
            - {name: RESLOT_TLS_CLIENT_CA, value: /etc/reslot/tls/ca.crt}
          volumeMounts:
            - {name: tls, mountPath: /etc/reslot/tls, readOnly: true}
