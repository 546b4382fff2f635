apiVersion: v1
kind: Namespace
metadata:
  name: reslot
  labels:
    pod-security.kubernetes.io/enforce: restricted
