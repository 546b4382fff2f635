# Each service requires the token, and sends it on.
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
            - {name: RESLOT_TOKEN_FILE, value: /etc/reslot/token/token}
          volumeMounts:
            - {name: token, mountPath: /etc/reslot/token, readOnly: true}
      volumes:
        - name: token
          secret: {secretName: reslot-token}
