// Strictly validates the Kubernetes objects of a JSON list on stdin. Run it in a folder where
// typescript and the kubernetes-models packages are installed.
//
// Each object becomes a literal of its API's type, so the compiler reports misspelled keys as well
// as wrong types, unknown enum values and missing fields.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const PACKAGES = {
  "cert-manager.io": "@kubernetes-models/cert-manager",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};

function declaration(object, index) {
  const models = PACKAGES[object.apiVersion.split("/")[0]] ?? "kubernetes-models";
  const type = `import("${models}/${object.apiVersion}/${object.kind}").I${object.kind}`;
  return `export const object${index}: ${type} = ${JSON.stringify(object)};\n`;
}

// Each of these must be caught, or the check has gone blind.
const FAULTS = [
  (pod) => (pod.containers[0].readinesProbe = {}),
  (pod) => (pod.containers[0].ports[0].containerPort = "50051"),
  (pod) => (pod.restartPolicy = "Sometimes"),
  (pod) => delete pod.containers[0].name,
];

const objects = JSON.parse(readFileSync(0, "utf8"));
const broken = FAULTS.map((fault) => {
  const deployment = structuredClone(objects.find((object) => object.kind === "Deployment"));
  fault(deployment.spec.template.spec);
  return "// @ts-expect-error\n" + declaration(deployment, `Broken${FAULTS.indexOf(fault)}`);
});
writeFileSync("objects.mts", [...objects.map(declaration), ...broken].join(""));
const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext"];
const { status } = spawnSync("node_modules/.bin/tsc", [...flags, "objects.mts"], { stdio: "inherit" });
console.log(status === 0 ? `${objects.length} objects are valid` : "the objects are not valid");
process.exit(status ?? 1);
