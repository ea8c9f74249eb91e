const { existsSync } = globalThis.process.getBuiltinModule("node:fs");
const { setTimeout } = globalThis.process.getBuiltinModule("node:timers/promises");
import { MIB, log, messageOf, readTextFile } from "./common.js";
const { join } = globalThis.process.getBuiltinModule("node:path");
// src/kubernetes/pod-list.ts
const SERVICE_ACCOUNT_DIR = "/var/run/secrets/kubernetes.io/serviceaccount";
const METADATA_ONLY = "application/json;as=PartialObjectMetadataList;g=meta.k8s.io;v=v1";
const MAX_RESPONSE_BYTES = 16 * MIB;
function required(env, name) {
	const value = env[name]?.trim();
	if (!value) throw new Error(`${name} is not set`);
	return value;
}
async function get(env, path, timeout, signal) {
	const host = required(env, "KUBERNETES_SERVICE_HOST");
	const credential = (name) => readTextFile(join(env.K8S_SERVICE_ACCOUNT_DIR || SERVICE_ACCOUNT_DIR, name), "the service account's file");
	const headers = {
		accept: METADATA_ONLY,
		authorization: `Bearer ${credential("token").trim()}`
	};
	const options = {
		host,
		port: env.KUBERNETES_SERVICE_PORT,
		path,
		headers,
		ca: credential("ca.crt"),
		signal
	};
	const https = process.getBuiltinModule("node:https");
	return new Promise((resolve, reject) => {
		const request = https.get({
			...options,
			agent: false,
			timeout
		}, (response) => {
			let body = "";
			response.setEncoding("utf8").on("error", reject);
			response.on("data", (text) => {
				body += text;
				if (body.length > MAX_RESPONSE_BYTES) request.destroy(new Error("the answer is larger than 16 MiB"));
			});
			response.on("end", () => {
				if (response.statusCode === 200) resolve(body);
				else reject(new Error(`it answered ${response.statusCode} ${response.statusMessage} to GET ${path}`));
			});
		});
		request.on("timeout", () => request.destroy(new Error("it did not answer in time"))).on("error", reject);
	});
}
const namespacesOf = (env) => env.K8S_NAMESPACES?.match(/[^\s,]+/g) ?? [];
async function listPods(env, timeoutMs, signal) {
	async function listIn(scope) {
		const body = await get(env, `/api/v1${scope}/pods?${new URLSearchParams({
			fieldSelector: `spec.nodeName=${required(env, "K8S_NODE_NAME")}`,
			resourceVersion: "0"
		})}`, timeoutMs, signal);
		const { items } = JSON.parse(body);
		return (items ?? []).map(({ metadata }) => metadata);
	}
	const scopes = namespacesOf(env).map((name) => `/namespaces/${name}`);
	const lists = await Promise.allSettled((scopes.length > 0 ? scopes : [""]).map(listIn));
	const failed = lists.find((list) => list.status === "rejected");
	return {
		found: lists.flatMap((list) => list.status === "fulfilled" ? list.value : []),
		failure: failed && messageOf(failed.reason).replace(/\.$/, "")
	};
}
// src/kubernetes/pod-labels.ts
const POD_UID_IN_PATH = /\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\/volumes\//;
const CACHE_LAG_MS = 2500;
const UNLISTED_MS = 6e4;
const PAUSE_BETWEEN_LISTS_MS = 800;
const MAX_PAUSE_MS = 1e4;
const TIMEOUT_MS = 1e4;
const REMEMBERED_PODS = 1e3;
function attributesOfPod({ name, namespace, labels = {} }) {
	const attributes = {
		"k8s.pod.name": name,
		"k8s.namespace.name": namespace
	};
	for (const [key, value] of Object.entries(labels)) attributes[`k8s.pod.label.${key}`] = value;
	return attributes;
}
function watchPods(env, unlistedMs = UNLISTED_MS) {
	const pods = new Map();
	const searches = new Map();
	const closing = new AbortController();
	const pause = (ms) => setTimeout(Math.max(0, ms), void 0, { signal: closing.signal }).catch(() => void 0);
	let listing;
	let nextListAt = 0;
	let failures = 0;
	async function list() {
		await pause(nextListAt - performance.now());
		const { found, failure } = await listPods(env, TIMEOUT_MS * Math.min(failures + 1, 6), closing.signal);
		for (const pod of found) {
			pods.delete(pod.uid);
			pods.set(pod.uid, attributesOfPod(pod));
		}
		for (const uid of pods.keys()) if (pods.size > REMEMBERED_PODS) pods.delete(uid);
		nextListAt = performance.now() + PAUSE_BETWEEN_LISTS_MS;
		listing = void 0;
		failures = failure === void 0 ? 0 : failures + 1;
		if (failure === void 0 && log.forget("kubernetes")) log.info("The Kubernetes API answers again.");
		if (failure !== void 0 && !closing.signal.aborted) log.warnOnce("kubernetes", `Cannot list pods from the Kubernetes API: ${failure}. Until it answers, lines lack their pod's name and labels, or wait if a rule reads those.`);
		return failure === void 0;
	}
	async function search(uid, folder, isAwaited) {
		const startedAt = performance.now();
		let livesElsewhere = false;
		while (!pods.has(uid) && !closing.signal.aborted) {
			const answered = await (listing ??= list());
			if (pods.has(uid)) break;
			const waited = performance.now() - startedAt;
			const exists = existsSync(folder);
			livesElsewhere ||= answered && exists && waited > CACHE_LAG_MS && namespacesOf(env).length > 0;
			if (answered && waited > unlistedMs && livesElsewhere) {
				log.warnOnce("kubernetes-pod", `Pod ${uid} is in none of the chart's \`namespaces\`, so its lines lack its name and labels.`);
				return pods.set(uid, {}).get(uid);
			}
			if (!exists && waited > unlistedMs && (answered || !isAwaited())) return void 0;
			await pause(Math.min(MAX_PAUSE_MS, waited / 8));
		}
		return pods.get(uid);
	}
	return {
		lookUp(diagPath, isAwaited) {
			const nodeName = env.K8S_NODE_NAME?.trim();
			const node = nodeName ? { "k8s.node.name": nodeName } : {};
			const uid = POD_UID_IN_PATH.exec(diagPath)?.[1];
			if (uid === void 0) {
				log.warnOnce("kubernetes-path", `${diagPath} is not in a pod's folder, so it gets no pod's labels.`);
				return {
					fromPath: node,
					fromApi: Promise.resolve({})
				};
			}
			if (!pods.has(uid) && !searches.has(uid)) searches.set(uid, search(uid, diagPath, isAwaited).finally(() => searches.delete(uid)));
			return {
				fromPath: {
					...node,
					"k8s.pod.uid": uid
				},
				fromApi: searches.get(uid) ?? Promise.resolve(pods.get(uid))
			};
		},
		close: () => closing.abort()
	};
}
export { watchPods };
