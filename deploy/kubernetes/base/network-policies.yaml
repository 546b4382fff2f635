# Anything not listed here is denied, in both directions. Probes come from the node, which policies
# always let in.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: reslot-scraping-and-dns
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: reslot}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector: {}
          podSelector:
            matchLabels: {app.kubernetes.io/name: prometheus}
      ports: [{port: metrics}]
  egress:
    # To any address, because a node-local DNS cache is no pod.
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: reslot-master
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: master}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector: {}
      ports: [{port: 50051}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: adversary}
      ports: [{port: 50052}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: reslot-adversary
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: adversary}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: master}
      ports: [{port: 50052}]
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: incremental}
      ports: [{port: 50053}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: reslot-incremental
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: incremental}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: reslot, app.kubernetes.io/component: adversary}
      ports: [{port: 50053}]
