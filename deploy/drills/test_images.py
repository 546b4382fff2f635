"""The three images serve a solve as the own-secrets overlay runs them: mutual TLS, a token, no root.

They listen on the manifests' ports and on every address, so run this in a network namespace that
has only loopback, as .ci/checks/62-images.sh does.
"""

import pathlib
import secrets
import socket
import subprocess
import unittest

import grpc

import image
import manifests
from api import Client, code_of
from stack import ROLES, Stack
from workload import check_guarantee, request


def write_certificate(folder, name, authority=None):
    """Writes tls.crt and tls.key, signed by the same files in another folder or by themselves."""
    folder.mkdir()
    command = ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes"]
    command += ["-subj", f"/CN={name}", "-keyout", folder / "tls.key", "-out", folder / "tls.crt"]
    if authority:
        command += ["-CA", authority / "tls.crt", "-CAkey", authority / "tls.key"]
        command += ["-addext", f"subjectAltName=DNS:{name}", "-addext", "basicConstraints=CA:FALSE"]
    subprocess.run(command, check=True, capture_output=True)
    return {
        "ca.crt": ((authority or folder) / "tls.crt").read_bytes(),
        **{file: (folder / file).read_bytes() for file in ("tls.crt", "tls.key")},
    }


class Images(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        assert [name for _, name in socket.if_nameindex()] == ["lo"], "run this with loopback alone"
        cls.stack = cls.enterClassContext(Stack())
        folder = cls.stack.folder
        cls.token = secrets.token_hex()
        write_certificate(folder / "ca", "authority")
        cls.secrets = {"reslot-token": {"token": cls.token.encode()}}
        for name in (*ROLES, "client"):
            cls.secrets[f"reslot-{name}-tls"] = write_certificate(folder / name, f"reslot-{name}", folder / "ca")
        objects = manifests.render("own-secrets")
        cls.pods = {role: manifests.pod(objects, role)["spec"] for role in ROLES}
        cls.services = {role: cls.run_pod(role) for role in ROLES}
        assert all(service.ready for service in cls.services.values())

    @classmethod
    def run_pod(cls, role):
        pod = cls.pods[role]
        (container,) = pod["containers"]
        root = cls.stack.folder / f"{role}-root"
        configuration = image.unpack(role, root)
        secret_of = {v["name"]: v["secret"]["secretName"] for v in pod["volumes"] if "secret" in v}
        for mount in container["volumeMounts"]:
            target = root / mount["mountPath"].lstrip("/")
            target.mkdir(parents=True, exist_ok=True)
            for file, content in cls.secrets.get(secret_of.get(mount["name"]), {}).items():
                (target / file).write_bytes(content)
        (root / "etc/hosts").write_text("127.0.0.1 localhost " + " ".join(f"reslot-{r}" for r in ROLES) + "\n")
        user = "{runAsUser}:{runAsGroup}".format(**pod["securityContext"])
        assert configuration["User"] == user
        environment = dict(variable.split("=", 1) for variable in configuration["Env"])
        command = image.container_command(root, user, configuration["Entrypoint"] + container["args"])
        return cls.stack.logged(command, environment | manifests.environment(container))

    def client(self, role, identity, token):
        authority = self.secrets["reslot-client-tls"]["ca.crt"]
        credentials = grpc.ssl_channel_credentials(authority, identity.get("tls.key"), identity.get("tls.crt"))
        return self.services[role].client(credentials=credentials, token=token, server_name=f"reslot-{role}")

    def test_a_solve_passes_through_all_three_under_one_request_id(self):
        client = self.client("master", self.secrets["reslot-client-tls"], self.token)
        solve = request(6, method="ASSIGNMENT")
        call = client.start_solve(solve)
        check_guarantee(solve, call.result())
        request_id = dict(call.trailing_metadata())["x-request-id"]
        for service in self.services.values():
            self.assertIn(request_id, [entry.get("requestId") for entry in service.entries()])

    def test_they_run_unprivileged_with_the_solvers_already_unpacked(self):
        for service in self.services.values():
            process = pathlib.Path(f"/proc/{service.process.pid}")
            self.assertRegex((process / "status").read_text(), r"Uid:(\t65532){4}")
            self.assertIn("/app/solvers/libjniortools.so", (process / "maps").read_text())
            self.assertEqual(list((process / "root/app/libs").glob("ortools-*-x86-64*")), [])
            self.assertRaises(OSError, (process / "root/app/written").touch)

    def test_the_probes_pass_without_credentials(self):
        for pod in self.pods.values():
            for kind in ("startupProbe", "readinessProbe", "livenessProbe"):
                probe = pod["containers"][0][kind]["grpc"]
                self.assertTrue(Client(f"127.0.0.1:{probe['port']}").is_serving(probe.get("service", "")))

    def test_wrong_credentials_are_refused_and_no_secret_is_logged(self):
        ours = self.secrets["reslot-client-tls"]
        stranger = write_certificate(self.stack.folder / "stranger", "stranger")
        wrong = secrets.token_hex()
        for role, service in self.services.items():
            for client, code in [
                (service.client(token=self.token), "UNAVAILABLE"),
                (self.client(role, {}, self.token), "UNAVAILABLE"),
                (self.client(role, stranger, self.token), "UNAVAILABLE"),
                (self.client(role, ours, None), "UNAUTHENTICATED"),
                (self.client(role, ours, wrong), "UNAUTHENTICATED"),
            ]:
                starts = {
                    "master": lambda: client.start_solve(b""),
                    "adversary": lambda: client.start_worst_case(request(2).problem),
                    "incremental": lambda: client.start_recover(b""),
                }
                self.assertEqual(code_of(starts[role]()), code, role)
            for secret in (self.token, wrong, "PRIVATE KEY"):
                self.assertNotIn(secret, service.log.read_text() + service.metrics_page())
