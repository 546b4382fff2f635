"""The overlays mean what they should: names lead somewhere, and the policies allow only the chain."""

import itertools
import re
import subprocess
import unittest
import xml.etree.ElementTree

import yaml

from manifests import DEPLOY, OVERLAYS, environment, pod, render
from stack import ROLES, ROOT

RENDERED = {overlay: render(overlay) for overlay in OVERLAYS}


def selects(selector, labels):
    return selector.get("matchLabels", {}).items() <= labels.items()


def permits(objects, direction, own, other, port):
    """Whether the policies let a pod with the labels `own` talk with another in the namespace."""
    policies = [
        each["spec"]
        for (kind, _), each in objects.items()
        if kind == "NetworkPolicy"
        and selects(each["spec"]["podSelector"], own)
        and direction.capitalize() in each["spec"]["policyTypes"]
    ]
    peers = "from" if direction == "ingress" else "to"
    return not policies or any(
        any(selects(peer.get("podSelector", {}), other) for peer in rule.get(peers, [{}]))
        and any(entry["port"] in (port["name"], port["containerPort"]) for entry in rule["ports"])
        for policy in policies
        for rule in policy.get(direction, [])
    )


class Manifests(unittest.TestCase):
    def test_only_the_chain_its_clients_and_scraping_are_allowed(self):
        expected = {("stranger", "master", "grpc"), ("prometheus", "master", "grpc")}
        expected |= {("master", "adversary", "grpc"), ("adversary", "incremental", "grpc")}
        expected |= {("prometheus", role, "metrics") for role in ROLES}
        for objects in RENDERED.values():
            labels = {role: pod(objects, role)["metadata"]["labels"] for role in ROLES}
            labels |= {"stranger": {}, "prometheus": {"app.kubernetes.io/name": "prometheus"}}
            allowed = {
                (caller, callee, port["name"])
                for caller, callee in itertools.product(labels, ROLES)
                for port in pod(objects, callee)["spec"]["containers"][0]["ports"]
                if permits(objects, "egress", labels[caller], labels[callee], port)
                and permits(objects, "ingress", labels[callee], labels[caller], port)
            }
            self.assertEqual(allowed, expected)

    def test_selectors_and_volumes_lead_somewhere(self):
        for overlay, objects in RENDERED.items():
            secrets = {each["spec"]["secretName"] for (kind, _), each in objects.items() if kind == "Certificate"}
            for (kind, name), each in objects.items():
                if kind in ("Service", "PodDisruptionBudget"):
                    labels = objects["Deployment", name]["spec"]["template"]["metadata"]["labels"]
                    selector = each["spec"]["selector"]
                    self.assertEqual(selector.get("matchLabels", selector), labels)
                if kind == "HorizontalPodAutoscaler":
                    self.assertIn(("Deployment", each["spec"]["scaleTargetRef"]["name"]), objects)
                for volume in each["spec"]["template"]["spec"]["volumes"] if kind == "Deployment" else []:
                    if "configMap" in volume:
                        self.assertIn(("ConfigMap", volume["configMap"]["name"]), objects)
                    if "secret" in volume and overlay != "own-secrets":
                        self.assertIn(volume["secret"]["secretName"], secrets)

    def test_every_variable_is_a_flag_and_every_flag_is_documented(self):
        java = ["java", "-cp", f"{ROOT}/cli/target/lib/*", "dev.reslot.master.MasterMain", "--help"]
        flags = set(re.findall(r"^ {6}(--[a-z-]+)", subprocess.check_output(java, text=True), re.MULTILINE))
        for objects, role in itertools.product(RENDERED.values(), ROLES):
            for variable in environment(pod(objects, role)["spec"]["containers"][0]):
                self.assertIn(variable.replace("RESLOT", "-").replace("_", "-").lower(), flags)
        documented = re.findall(r"`(--[a-z-]+)", (ROOT / "docs/operations.md").read_text())
        self.assertLessEqual(flags, set(documented))

    def test_images_have_the_projects_version(self):
        version = xml.etree.ElementTree.parse(ROOT / "pom.xml").find("{*}version").text
        compose = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
        for role in ROLES:
            container = pod(RENDERED["minimal"], role)["spec"]["containers"][0]
            for image in (container["image"], compose[f"reslot-{role}"]["image"]):
                self.assertTrue(image.endswith(f"reslot-{role}-service:{version}"), image)

    def test_the_operator_gets_the_tested_alerts(self):
        alerts = yaml.safe_load((DEPLOY / "monitoring/alerts.yaml").read_text())
        self.assertEqual(RENDERED["production"]["PrometheusRule", "reslot"]["spec"], alerts)
