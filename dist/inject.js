const { existsSync, mkdirSync, readFileSync, writeFileSync } = globalThis.process.getBuiltinModule("node:fs");
const { join, posix } = globalThis.process.getBuiltinModule("node:path");
import { KIB, MIB, UsageError, causeOf, codeOf, decodeText, defineCommand, log, messageOf, parseSize, readTextFile } from "./common.js";
const { createHash } = globalThis.process.getBuiltinModule("node:crypto");
const { brotliCompressSync, constants: constants$1 } = globalThis.process.getBuiltinModule("node:zlib");
import { require_dist } from "./vendor/yaml.js";
// src/deploy/fields.ts
var Field = class Field {
	value;
	path;
	constructor(value, path = []) {
		this.value = value ?? void 0;
		this.path = path;
	}
	get isMapping() {
		return typeof this.value === "object" && !Array.isArray(this.value);
	}
	at(...keys) {
		return keys.reduce((field, key) => {
			if (field.value !== void 0 && !field.isMapping) throw field.#mistake("a mapping");
			return new Field(field.value?.[key], [...field.path, key]);
		}, this);
	}
	text(...keys) {
		const field = this.at(...keys);
		if (field.value !== void 0 && typeof field.value !== "string") throw field.#mistake("a single value");
		return field.value || void 0;
	}
	list(...keys) {
		const field = this.at(...keys);
		if (field.value === void 0) return [];
		if (!Array.isArray(field.value)) throw field.#mistake("a list");
		return field.value.map((entry, index) => new Field(entry, [...field.path, index]));
	}
	named(listKey, name) {
		return this.list(listKey).find((entry) => entry.text("name") === name);
	}
	#mistake(expected) {
		const path = this.path.map((step) => typeof step === "number" ? `[${step}]` : `.${step}`).join("");
		return new UsageError(`${path.slice(1)} must be ${expected}.`);
	}
};
// src/deploy/runner-pod.ts
const SET_LABELS = {
	AutoscalingRunnerSet: "actions.github.com/scale-set-name",
	RunnerDeployment: "runner-deployment-name",
	RunnerSet: "runnerset-name"
};
const OS_LABELS = ["kubernetes.io/os", "beta.kubernetes.io/os"];
const SCALE_SET_DIR = "/home/runner";
const OLDER_CONTROLLER = {
	isOlder: true,
	defaultImage: "summerwind/actions-runner:latest",
	runnerDir: "/runner",
	nodeFolders: ["/runnertmp/externalstmp", "/runnertmp/externals"]
};
const firstImageOf = (...holders) => holders.find((holder) => holder?.text("image"))?.at("image");
function asOneContainer(spec, runner) {
	return {
		spec,
		runner,
		runnerParts: [runner],
		mountHolders: [runner],
		envHolder: runner,
		containersKey: "containers"
	};
}
function scaleSet(_, spec) {
	const runner = spec.named("containers", "runner");
	if (!runner) throw new UsageError("It has no container named \"runner\", which ARC requires.");
	return {
		...asOneContainer(spec, runner),
		imageField: firstImageOf(runner),
		runnerDir: SCALE_SET_DIR,
		nodeFolders: [],
		setLabel: SET_LABELS.AutoscalingRunnerSet,
		isOlder: false
	};
}
function runnerDeployment(_, spec) {
	const container = spec.named("containers", "runner");
	const runnerParts = container ? [container, spec] : [spec];
	return {
		...OLDER_CONTROLLER,
		spec,
		runner: container ?? spec,
		runnerParts,
		mountHolders: container && container.path.at(-1) !== 0 ? [container] : runnerParts,
		envHolder: runnerParts.find((part) => part.list("env").length > 0) ?? spec,
		imageField: firstImageOf(spec, container),
		containersKey: "sidecarContainers",
		setLabel: SET_LABELS.RunnerDeployment
	};
}
function runnerSet(object, spec) {
	const runner = spec.named("containers", "runner") ?? new Field(void 0, [
		...spec.path,
		"containers",
		0
	]);
	return {
		...OLDER_CONTROLLER,
		...asOneContainer(spec, runner),
		imageField: firstImageOf(object.at("spec"), runner),
		setLabel: SET_LABELS.RunnerSet
	};
}
const KINDS = new Map([
	["actions.github.com/AutoscalingRunnerSet", scaleSet],
	["actions.summerwind.dev/RunnerDeployment", runnerDeployment],
	["actions.summerwind.dev/RunnerSet", runnerSet]
]);
function readerOf(object) {
	const [group] = String(object.at("apiVersion").value).split("/");
	return KINDS.get(`${group}/${String(object.at("kind").value)}`);
}
const isRunner = (object) => readerOf(object) !== void 0;
function readRunnerPod(object) {
	const spec = object.at("spec", "template", "spec");
	if (spec.value === void 0) throw new UsageError("It has no spec.template.spec.");
	return readerOf(object)(object, spec);
}
const wordsOf = ({ runner }) => [...runner.list("command"), ...runner.list("args")].map((word) => word.text() ?? "");
function isWindows(pod) {
	const { spec } = pod;
	const allowed = spec.list("affinity", "nodeAffinity", "requiredDuringSchedulingIgnoredDuringExecution", "nodeSelectorTerms").flatMap((term) => term.list("matchExpressions")).filter((test) => OS_LABELS.includes(test.text("key") ?? "") && test.text("operator") === "In").flatMap((test) => test.list("values").map((value) => value.text()));
	const selected = OS_LABELS.map((label) => spec.text("nodeSelector", label));
	return [
		spec.text("os", "name"),
		...selected,
		...allowed
	].includes("windows") || wordsOf(pod).some((word) => word.endsWith("run.cmd"));
}
function isForOldCluster({ spec }) {
	return Boolean(spec.named("containers", "dind") && spec.named("initContainers", "init-dind-externals"));
}
// src/deploy/diag-volume.ts
const DIAG_VOLUME = "runnertap-diag";
const RUN_SCRIPT = /(?:^|[\s"';&])(\/[\w./-]+\/run\.sh)\b/;
const WRAPPER_SOURCES = [
	"configMap",
	"secret",
	"projected"
];
const pathOf = (mount) => posix.resolve("/", mount.text("mountPath") ?? "");
function mountsOf(pod) {
	return pod.mountHolders.flatMap((part) => part.list("volumeMounts")).filter((mount) => mount.text("name") !== DIAG_VOLUME).sort((a, b) => pathOf(b).length - pathOf(a).length);
}
function mountHolding$1(pod, path) {
	return mountsOf(pod).find((mount) => `${path}/`.startsWith(`${pathOf(mount)}/`));
}
function runnerDirOf(pod) {
	const mountedDiag = mountsOf(pod).find((mount) => pathOf(mount).endsWith("/_diag"));
	if (mountedDiag) return posix.dirname(pathOf(mountedDiag));
	const home = pod.isOlder ? pod.envHolder.named("env", "RUNNER_HOME")?.text("value") : void 0;
	const usual = home?.startsWith("/") ? posix.resolve(home) : pod.runnerDir;
	const script = RUN_SCRIPT.exec(wordsOf(pod).join(" "))?.[1];
	if (script === void 0) return usual;
	const volume = pod.spec.named("volumes", mountHolding$1(pod, script)?.text("name") ?? "");
	return WRAPPER_SOURCES.some((source) => volume?.at(source).isMapping) ? usual : posix.dirname(posix.normalize(script));
}
function findDiagFolder(pod, runnerDir = runnerDirOf(pod)) {
	const path = posix.join(runnerDir, "_diag");
	const mount = mountHolding$1(pod, path);
	return {
		runnerDir,
		path,
		own: mount && {
			mount,
			within: posix.relative(pathOf(mount), path)
		}
	};
}
// src/deploy/facts.ts
var Expression = class {
	source;
	optional;
	constructor(source, optional = false) {
		this.source = source;
		this.optional = optional;
	}
};
const isExpression = (value) => value instanceof Expression;
const isOptional = (value) => isExpression(value) && value.optional;
const asEntry = (value) => isOptional(value) ? toCel(value) : `dyn(${toCel(value)})`;
function toCel(value) {
	if (isExpression(value)) return value.source;
	if (Array.isArray(value)) return `[${value.map(asEntry).join(", ")}]`;
	if (typeof value !== "object" || value === null) return JSON.stringify(value);
	return `{${Object.entries(value).filter(([, entry]) => entry !== void 0).map(([key, entry]) => `${isOptional(entry) ? "?" : ""}${JSON.stringify(key)}: ${asEntry(entry)}`).join(", ")}}`;
}
function choose(condition, yes, no) {
	if (!isExpression(condition)) return condition ? yes : no;
	const optional = [yes, no].some((branch) => branch === void 0 || isOptional(branch));
	const [first, second] = [yes, no].map((branch) => {
		if (branch === void 0) return "optional.none()";
		return optional && !isOptional(branch) ? `optional.of(${asEntry(branch)})` : asEntry(branch);
	});
	return new Expression(`(${condition.source} ? ${first} : ${second})`, optional);
}
const sum = (terms) => new Expression(`(${terms.map(toCel).join(" + ")})`);
function joinText(...parts) {
	return parts.some(isExpression) ? sum(parts) : parts.join("");
}
function joinLists(...lists) {
	const filled = lists.filter((list) => isExpression(list) || list.length > 0);
	return lists.some(isExpression) ? sum(filled) : lists.flat();
}
// src/deploy/resources.ts
const REQUESTS = {
	cpu: "20m",
	memory: "80Mi"
};
const LIMITS = {
	cpu: "1",
	memory: "256Mi"
};
const GUARANTEED = {
	...LIMITS,
	cpu: "250m"
};
function resourcesFor(budget, stateSize) {
	const both = (requests, limits) => choose(budget.limitsStorage, {
		requests: {
			...requests,
			"ephemeral-storage": "64Mi"
		},
		limits: {
			...limits,
			"ephemeral-storage": stateSize
		}
	}, {
		requests,
		limits
	});
	return choose(budget.isShared, choose(budget.limitsStorage, both({}, {}), void 0), choose(budget.isGuaranteed, both(GUARANTEED, GUARANTEED), both(REQUESTS, LIMITS)));
}
// src/deploy/sidecar.ts
const SIDECAR = "runnertap";
const RULES_FILE = "rules.yaml";
const VOLUME = {
	files: "runnertap-files",
	state: "runnertap-state",
	secret: "runnertap-secret"
};
const OWN_NAMES = [
	SIDECAR,
	DIAG_VOLUME,
	...Object.values(VOLUME)
];
const OPT_OUT = "runnertap/inject";
const TRACE_VARIABLE = {
	name: "GITHUB_ACTIONS_RUNNER_TRACE",
	value: "1"
};
const OWN_DIAG = {
	name: DIAG_VOLUME,
	emptyDir: {}
};
const RUNNER_UID = 1001;
const PROGRAM_DIR = "/opt/runnertap";
const RULES_DIR = "/etc/runnertap/rules";
const SECRET_DIR = "/etc/runnertap/secret";
const STATE_DIR = "/var/lib/runnertap";
const DIAG_DIR = "/var/log/runner";
const COMMAND = `trap 'exit 0' TERM INT EXIT
until [ -f "$0" ]; do
  echo "runnertap: error: $0 is missing. Are the ConfigMaps there?" >&2
  sleep 10 & wait
done
. "$0"
`;
const DOLLAR = {
	name: "DOLLAR",
	value: "$"
};
const ACTIVE_DOLLAR = /\$(?=[$({])/g;
const literal = (text) => text.replace(ACTIVE_DOLLAR, () => `$(${DOLLAR.name})`);
const filesDir = ({ image }) => image ? RULES_DIR : PROGRAM_DIR;
function environment(pod, settings) {
	const downward = [
		[
			"K8S_POD_NAME",
			"k8s.pod.name",
			"metadata.name"
		],
		[
			"K8S_POD_UID",
			"k8s.pod.uid",
			"metadata.uid"
		],
		[
			"K8S_NAMESPACE_NAME",
			"k8s.namespace.name",
			"metadata.namespace"
		],
		[
			"K8S_NODE_NAME",
			"k8s.node.name",
			"spec.nodeName"
		],
		[
			"K8S_RUNNER_SET",
			joinText("k8s.pod.label.", pod.setLabel),
			joinText("metadata.labels['", pod.setLabel, "']")
		]
	];
	const escaped = Object.entries(settings.env).map(([name, value]) => [name, literal(value)]);
	const { OTEL_RESOURCE_ATTRIBUTES: ownAttributes, ...given } = Object.fromEntries(escaped);
	const values = {
		OTEL_RESOURCE_ATTRIBUTES: joinText(...downward.flatMap(([name, attribute]) => [
			",",
			attribute,
			`=$(${name})`
		]).slice(1), ownAttributes ? `,${ownAttributes}` : ""),
		NODE_OPTIONS: "--max-old-space-size=128",
		RUNNERTAP_DIAG: joinText(DIAG_DIR, pod.diagWithin),
		RUNNERTAP_STATE_DIR: `${STATE_DIR}/state`,
		RUNNERTAP_SPOOL_LIMIT: `${Math.ceil(settings.spoolLimit / MIB)}MiB`,
		RUNNERTAP_GRACE: pod.grace,
		RUNNERTAP_OUTLIVES_RUNNER: choose(pod.isNative, "true", "false"),
		...settings.rules !== void 0 && { RUNNERTAP_CONFIG: `${filesDir(settings)}/rules.yaml` },
		...given
	};
	return [
		...downward.map(([name, , fieldPath]) => ({
			name,
			valueFrom: { fieldRef: { fieldPath } }
		})),
		...escaped.some(([name, value]) => value !== settings.env[name]) ? [DOLLAR] : [],
		...Object.entries(values).map(([name, value]) => ({
			name,
			value
		}))
	];
}
function sidecarFor(pod, settings, configMaps) {
	const stateSize = `${Math.ceil(1.5 * settings.spoolLimit / MIB) + 256}Mi`;
	const sources = configMaps.map((name) => ({ configMap: {
		name,
		optional: true
	} }));
	const { name: diagVolume, ...subPaths } = pod.diagMount;
	return {
		container: {
			name: SIDECAR,
			image: settings.image ?? pod.image,
			imagePullPolicy: settings.image ? void 0 : choose(pod.neverPulls, "Never", "IfNotPresent"),
			restartPolicy: choose(pod.isNative, "Always", void 0),
			command: [
				"/bin/sh",
				"-c",
				COMMAND
			],
			args: joinLists([
				`${PROGRAM_DIR}/start.sh`,
				STATE_DIR,
				SECRET_DIR
			], settings.image ? [] : pod.nodeFolders),
			env: joinLists(pod.subPathVariables, environment(pod, settings)),
			ports: settings.port && [{
				name: "runnertap",
				containerPort: settings.port,
				protocol: "TCP"
			}],
			resources: resourcesFor(pod.budget, stateSize),
			securityContext: {
				...settings.omitIds ? pod.runnerUser : {
					runAsNonRoot: true,
					...pod.ids
				},
				readOnlyRootFilesystem: true,
				allowPrivilegeEscalation: false,
				capabilities: { drop: ["ALL"] },
				seccompProfile: { type: "RuntimeDefault" }
			},
			volumeMounts: [
				{
					name: diagVolume,
					mountPath: DIAG_DIR,
					...subPaths,
					readOnly: true
				},
				{
					name: VOLUME.state,
					mountPath: STATE_DIR
				},
				{
					name: VOLUME.secret,
					mountPath: SECRET_DIR,
					readOnly: true
				},
				...sources.length > 0 ? [{
					name: VOLUME.files,
					mountPath: filesDir(settings),
					readOnly: true
				}] : []
			]
		},
		volumes: [
			{
				name: VOLUME.state,
				emptyDir: { sizeLimit: stateSize }
			},
			{
				name: VOLUME.secret,
				secret: {
					secretName: settings.secret,
					optional: true
				}
			},
			...sources.length > 0 ? [{
				name: VOLUME.files,
				projected: { sources }
			}] : []
		]
	};
}
// src/deploy/config-maps.ts
const PARTS = 3;
const MAX_CONTENT_BYTES = 250 * KIB;
const INJECTED = "injected-files";
function checked(content, what) {
	const json = JSON.stringify(content).replace(/[<>&]/g, "\\u0000");
	if (Buffer.byteLength(json) <= MAX_CONTENT_BYTES) return content;
	throw new UsageError(`${what} does not fit in the ${MAX_CONTENT_BYTES / KIB} KiB of a ConfigMap.`);
}
function packProgram({ files, startScript }) {
	const archive = brotliCompressSync(JSON.stringify({
		...files,
		"package.json": "{\"type\":\"module\"}"
	}), { params: { [constants$1.BROTLI_PARAM_QUALITY]: 9 } });
	const partSize = Math.ceil(archive.length / PARTS);
	return Array.from({ length: PARTS }, (_, index) => {
		const part = archive.subarray(index * partSize, (index + 1) * partSize);
		const binaryData = { [`bundle-${index}`]: part.toString("base64") };
		return checked(index === 0 ? {
			data: { "start.sh": startScript },
			binaryData
		} : { binaryData }, "The program (use --image instead)");
	});
}
function contentsFor(sidecar, loadProgram) {
	const program = sidecar && !sidecar.image ? packProgram(loadProgram()) : [];
	if (sidecar?.rules === void 0) return program;
	return [...program, checked({ data: { [RULES_FILE]: sidecar.rules } }, "The --config file")];
}
function ownMetadata(name, namespace, component) {
	return {
		name,
		namespace,
		labels: {
			"app.kubernetes.io/name": "runnertap",
			"app.kubernetes.io/component": component
		},
		annotations: { "kustomize.toolkit.fluxcd.io/substitute": "disabled" }
	};
}
function configMaps(contents, prefix, namespace, component) {
	return contents.map((content, index) => ({
		apiVersion: "v1",
		kind: "ConfigMap",
		metadata: ownMetadata(`${prefix}-${index}`, namespace, component),
		...component !== "bundle" && { immutable: true },
		...content
	}));
}
const hashOf = (value) => createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 10);
function injectedConfigMaps(contents, owner) {
	return configMaps(contents, `${(owner.text("metadata", "name") ?? "runners").slice(0, 200).replace(/\.$/, "")}-runnertap-${hashOf([owner.text("kind"), contents])}`, owner.text("metadata", "namespace"), INJECTED);
}
function policyConfigMaps(contents, namespace) {
	return configMaps(contents, `runnertap-${hashOf(contents)}`, namespace, "policy-files");
}
function sharedConfigMaps(program, namespace) {
	return configMaps(packProgram(program), "runnertap-bundle", namespace, "bundle");
}
function isInjectedConfigMap(value) {
	const object = new Field(value);
	if (!object.isMapping || object.at("kind").value !== "ConfigMap") return false;
	const label = (name) => object.at("metadata", "labels", `app.kubernetes.io/${name}`).value;
	return label("name") === "runnertap" && label("component") === INJECTED;
}
// src/deploy/manifests.ts
var import_dist = require_dist();
const AS_TEXT = {
	schema: "failsafe",
	customTags: ["null"]
};
const LAYOUT = {
	lineWidth: 0,
	indentSeq: false,
	flowCollectionPadding: false
};
const SEPARATOR = /^(?=---(?:\s|$))/m;
function parse(text) {
	return (0, import_dist.parseDocument)(text, {
		...AS_TEXT,
		uniqueKeys: false,
		prettyErrors: false,
		logLevel: "error"
	});
}
function toYaml(value) {
	return (0, import_dist.stringify)(value, {
		...LAYOUT,
		compat: "yaml-1.1",
		aliasDuplicateObjects: false
	});
}
const keyOf = ({ key }) => (0, import_dist.isScalar)(key) ? key.value : key;
const pairOf = (map, key) => map.items.findLast((pair) => keyOf(pair) === key);
function expandAliases(document) {
	JSON.stringify(document.toJS());
	(0, import_dist.visit)(document, { Alias: (_, alias) => alias.resolve(document).clone() });
	(0, import_dist.visit)(document, { Value(_, node) {
		delete node.anchor;
		while ((0, import_dist.isMap)(node) && pairOf(node, "<<")) {
			const merge = pairOf(node, "<<");
			node.items.splice(node.items.indexOf(merge), 1);
			const sources = (0, import_dist.isSeq)(merge.value) ? merge.value.items : [merge.value];
			for (const pair of sources.flatMap((source) => (0, import_dist.isMap)(source) ? source.items : [])) if (keyOf(pair) === "<<" || !pairOf(node, String(keyOf(pair)))) node.items.push(pair);
		}
	} });
}
var Manifest = class {
	#text;
	#document;
	#edited = false;
	data;
	constructor(text, firstLine) {
		this.#text = text;
		this.#document = parse(text);
		const [error] = this.#document.errors;
		if (error) {
			const line = firstLine + text.slice(0, error.pos[0]).split("\n").length - 1;
			const hint = /[:-]\u00a0|^ *\u00a0/m.test(text) ? " It has no-break spaces, which YAML takes for text." : "";
			throw new UsageError(`The input is not YAML: line ${line}: ${error.message.slice(0, 200)}.${hint}`);
		}
		try {
			expandAliases(this.#document);
		} catch (cause) {
			const [reason] = messageOf(cause).split("\n");
			throw new UsageError(`The aliases of the document at line ${firstLine} cannot be followed: ${reason}.`);
		}
		this.data = this.#document.toJS();
	}
	replaceEntries(path, isStale, entries, first = false) {
		let parent = this.#document.contents;
		parent.flow = false;
		for (const step of path.slice(0, -1)) {
			parent = typeof step === "number" ? parent.items[step] : pairOf(parent, step)?.value;
			parent.flow = false;
		}
		const key = String(path.at(-1));
		const pair = pairOf(parent, key);
		const list = (0, import_dist.isSeq)(pair?.value) ? pair.value : new import_dist.YAMLSeq();
		const kept = list.items.filter((entry) => !isStale(entry.toJS(this.#document)));
		if (kept.length === list.items.length && entries.length === 0) return;
		const added = parse(toYaml(entries)).contents.items;
		list.items = first ? [...added, ...kept] : [...kept, ...added];
		list.flow = false;
		if (list.items.length === 0) parent.items = parent.items.filter((other) => keyOf(other) !== key);
		else if (pair) pair.value = list;
		else parent.add(this.#document.createPair(key, list));
		this.#edited = true;
	}
	toString() {
		const text = this.#edited ? this.#document.toString(LAYOUT) : this.#text;
		return text.endsWith("\n") ? text : `${text}\n`;
	}
};
function readManifests(text) {
	let line = 1;
	return text.replace(/^\ufeff/gm, "").split(SEPARATOR).map((part) => {
		const manifest = new Manifest(part, line);
		line += part.split("\n").length - 1;
		return manifest;
	});
}
function joinManifests(texts) {
	return texts.map((text, index) => index === 0 || /^---\s/.test(text) ? text : `---\n${text}`).join("");
}
// src/deploy/manifest-facts.ts
function graceOf({ spec }, isNative) {
	const seconds = Number(spec.text("terminationGracePeriodSeconds") ?? 30) || 0;
	const usable = Math.max(1, Math.floor(seconds - Math.min(5, seconds / 5)));
	return `${isNative ? Math.min(usable, 25) : usable}s`;
}
function amountOf(quantity) {
	const [, number, prefix, binary] = /^(.*?)(?:([mkKMGTPE])(i)?)?$/s.exec(quantity);
	const power = prefix === "m" ? -1 : "KMGTPE".indexOf(prefix?.toUpperCase() ?? "-") + 1;
	return Math.round(1e3 * Number(number) * (binary ? 1024 : 1e3) ** power);
}
function budgetOf({ spec, runnerParts, containersKey }) {
	const [requests, limits] = ["requests", "limits"].map((key) => runnerParts.map((part) => part.at("resources", key)).find(({ value }) => Object.keys(value ?? {}).length));
	const others = [...new Set([
		"initContainers",
		"containers",
		containersKey
	])].flatMap((key) => spec.list(key)).filter((container) => container.text("name") !== SIDECAR);
	const allLimits = [...runnerParts, ...others].map((part) => part.at("resources", "limits"));
	return {
		isShared: spec.at("resources").value !== void 0 && !runnerParts.includes(spec),
		isGuaranteed: ["cpu", "memory"].every((name) => {
			const limit = limits?.text(name);
			return limit !== void 0 && amountOf(requests?.text(name) ?? limit) === amountOf(limit);
		}),
		limitsStorage: [...allLimits, spec.at("dockerdContainerResources", "limits")].some((each) => each.text("ephemeral-storage"))
	};
}
function variablesOfSubPath({ envHolder }, subPathExpr = "") {
	for (const [reference, name] of subPathExpr.matchAll(/\$\(([^)]+)\)/g)) {
		if (envHolder.named("env", name)) continue;
		throw new UsageError(`The subPathExpr of _diag's mount needs ${reference}. Set that in the runner's env.`);
	}
	let references = subPathExpr;
	const needed = [];
	for (const variable of envHolder.list("env").reverse()) {
		if (!references.includes(`$(${variable.text("name")})`)) continue;
		references += variable.text("value") ?? "";
		const text = JSON.stringify(variable.value);
		needed.unshift(JSON.parse(text, (key, value) => key === "optional" ? value === "true" : value));
	}
	return needed;
}
function factsOf(pod, diag, isNative) {
	const { spec, runner } = pod;
	const own = (key) => runner === spec ? void 0 : runner.text("securityContext", key);
	const ownId = (key) => own(key) === void 0 ? void 0 : Number(own(key));
	const idOf = (key) => Number(own(key) ?? spec.text("securityContext", key)) || 1001;
	const nonRoot = own("runAsNonRoot");
	const mount = diag.own?.mount;
	return {
		image: pod.imageField?.text() ?? pod.defaultImage,
		neverPulls: pod.runnerParts.map((part) => part.text("imagePullPolicy")).find(Boolean) === "Never",
		isNative,
		nodeFolders: [...pod.nodeFolders, posix.join(diag.runnerDir, "externals")],
		setLabel: pod.setLabel,
		grace: graceOf(pod, isNative),
		diagMount: {
			name: mount?.text("name") ?? "runnertap-diag",
			subPath: mount?.text("subPath"),
			subPathExpr: mount?.text("subPathExpr")
		},
		diagWithin: diag.own?.within ? `/${diag.own.within}` : "",
		subPathVariables: variablesOfSubPath(pod, mount?.text("subPathExpr")),
		budget: budgetOf(pod),
		ids: {
			runAsUser: idOf("runAsUser"),
			runAsGroup: idOf("runAsGroup")
		},
		runnerUser: {
			runAsUser: ownId("runAsUser"),
			runAsGroup: ownId("runAsGroup"),
			runAsNonRoot: nonRoot === void 0 ? void 0 : /^(true|y|yes|on)$/i.test(nonRoot)
		}
	};
}
// src/deploy/patch.ts
const isOurs = (entry) => OWN_NAMES.includes(new Field(entry).text("name") ?? "");
function folderForAgent(pod, diag, warn) {
	if (diag.own?.within !== "") return {
		...diag,
		own: void 0
	};
	const { mount } = diag.own;
	const name = mount.text("name") ?? "";
	if (!pod.spec.named("volumes", name)?.at("emptyDir").isMapping || mount.text("subPath") || mount.text("subPathExpr")) throw new UsageError(`${diag.path} is on the volume "${name}", but the node agent reads only a whole emptyDir. Remove that mount, or use the sidecar.`);
	warn(`${diag.path} is already on the volume "${name}". Add that name to volumeNames in the agent's chart.`);
	return diag;
}
function warnOfSurprises(object, pod, { image, env, port }, warn) {
	if (!image && !pod.imageField) {
		if (!pod.defaultImage) throw new UsageError("Its runner has no image. Name one, or pass --image.");
		warn(`It names no image, so the sidecar uses ${pod.defaultImage}. If runners use another, name it.`);
	}
	const setsProxy = Object.keys(env).some((name) => /^(https?|no)_proxy$/i.test(name));
	if (object.at("spec", "proxy").value !== void 0 && !setsProxy) warn("ARC gives its proxy to the runner only. If the back end is behind it, add --env HTTPS_PROXY=URL.");
	if (pod.spec.text("shareProcessNamespace") === "true" || pod.spec.text("hostPID") === "true") warn("Its containers share processes, so a job can read the sidecar's credential and can kill it.");
	if (port && pod.spec.text("hostNetwork") === "true") warn(`It uses the node's network, so with --metrics-port ${port} a node has room for one runner only.`);
}
function isNative(pod, { container }, warn) {
	if (pod.isOlder) {
		if (container === "native") warn("Its controller would turn a native sidecar into one that blocks the runner, so it gets an ordinary one.");
		return false;
	}
	if (container) return container === "native";
	if (!isForOldCluster(pod)) return true;
	warn("It was rendered for Kubernetes 1.28 or older, where a native sidecar would keep the runner from starting, so it gets an ordinary container. Pass --container to choose.");
	return false;
}
const optsOut = (object) => ["labels", "annotations"].some((key) => object.text("spec", "template", "metadata", key, OPT_OUT) === "false");
function setTrace(editor, pod, isWanted) {
	const path = [...pod.envHolder.path, "env"];
	const isSet = pod.envHolder.named("env", TRACE_VARIABLE.name) !== void 0;
	const earlier = pod.spec.named("initContainers", "runnertap") ?? pod.spec.named(pod.containersKey, "runnertap");
	if (isWanted && !isSet) editor.replaceEntries(path, () => false, [TRACE_VARIABLE]);
	else if (!isWanted && isSet && earlier?.named("env", "RUNNERTAP_PREVIEW")) editor.replaceEntries(path, (entry) => new Field(entry).text("name") === TRACE_VARIABLE.name, []);
}
function additionsFor(object, pod, settings, warn) {
	if (isWindows(pod)) throw new UsageError(`Its runners are on Windows, and inject supports only Linux pods. To pass over it, label its template ${OPT_OUT}: "false".`);
	const { sidecar, configMaps } = settings;
	const found = findDiagFolder(pod, settings.runnerDir);
	if (!settings.runnerDir && found.runnerDir !== pod.runnerDir) warn(`The runner seems to be installed in ${found.runnerDir}. Pass --runner-dir to confirm or correct that.`);
	const diag = sidecar ? found : folderForAgent(pod, found, warn);
	const mounts = diag.own ? [] : [{
		name: DIAG_VOLUME,
		mountPath: diag.path
	}];
	const volumes = diag.own ? [] : [OWN_DIAG];
	if (!sidecar) return {
		mounts,
		volumes
	};
	warnOfSurprises(object, pod, sidecar, warn);
	const native = isNative(pod, settings, warn);
	const added = sidecarFor(factsOf(pod, diag, native), sidecar, configMaps);
	return {
		mounts,
		[native ? "initContainers" : "containers"]: [added.container],
		volumes: [...volumes, ...added.volumes]
	};
}
function patchRunner(editor, object, settings, warn) {
	const pod = readRunnerPod(object);
	const isWanted = !optsOut(object);
	const added = isWanted ? additionsFor(object, pod, settings, warn) : {};
	const setOurs = (parent, key, entries = []) => {
		if (OWN_NAMES.some((name) => parent.named(key, name)) || entries.length > 0) editor.replaceEntries([...parent.path, key], isOurs, entries);
	};
	if (isWanted && pod.runner.value === void 0) editor.replaceEntries([...pod.spec.path, "containers"], () => false, [{ name: "runner" }], true);
	setOurs(pod.runner, "volumeMounts", added.mounts);
	setTrace(editor, pod, isWanted && settings.trace === true);
	setOurs(pod.spec, "initContainers", added.initContainers);
	setOurs(pod.spec, pod.containersKey, added.containers);
	setOurs(pod.spec, "volumes", added.volumes);
}
// src/deploy/inject.ts
const isList = (root) => root.isMapping && /List$/.test(String(root.at("kind").value)) && Array.isArray(root.at("items").value);
function objectsIn(manifest) {
	const root = new Field(manifest.data);
	return (isList(root) ? root.list("items") : [root]).filter((object) => object.isMapping);
}
function noRunnerIn(objects) {
	const kinds = new Set(objects.map((object) => object.at("kind").value).filter((k) => typeof k === "string"));
	if (kinds.size === 0) return new UsageError("The input has no Kubernetes manifest. Pipe in what `helm template` prints, not a values file.");
	return new UsageError(`The input has none of ARC's AutoscalingRunnerSet, RunnerDeployment or RunnerSet, only ${[...kinds].join(", ").slice(0, 300)}. Render the runners' chart, not the controller's.`);
}
function patchAll(input, settings, loadProgram, editorOf) {
	const manifests = readManifests(input);
	const objects = manifests.flatMap(objectsIn);
	if (!objects.some(isRunner)) throw noRunnerIn(objects);
	const contents = contentsFor(settings.sidecar, loadProgram);
	const byNamespace = new Map();
	const warnings = [];
	function patch(manifest, runner) {
		const namespace = runner.text("metadata", "namespace");
		const title = `${runner.text("kind")} ${runner.text("metadata", "name") ?? "without a name"}`;
		try {
			const added = byNamespace.has(namespace) || optsOut(runner) ? [] : injectedConfigMaps(contents, runner);
			const configMaps = byNamespace.get(namespace) ?? added.map(({ metadata }) => metadata.name);
			if (added.length > 0) byNamespace.set(namespace, configMaps);
			patchRunner(editorOf(manifest, runner), runner, {
				...settings,
				configMaps
			}, (text) => warnings.push(`${title}: ${text}`));
			return added;
		} catch (error) {
			throw error instanceof UsageError ? new UsageError(`${title}: ${error.message}`) : error;
		}
	}
	return {
		documents: manifests.filter(({ data }) => !isInjectedConfigMap(data)).map((manifest) => ({
			manifest,
			configMaps: objectsIn(manifest).filter(isRunner).flatMap((runner) => patch(manifest, runner))
		})),
		warnings
	};
}
function inject(input, settings, loadProgram) {
	const { documents, warnings } = patchAll(input, settings, loadProgram, (manifest) => manifest);
	return {
		output: joinManifests(documents.flatMap(({ manifest, configMaps }) => {
			if (isList(new Field(manifest.data))) manifest.replaceEntries(["items"], isInjectedConfigMap, []);
			return [...configMaps.map((configMap) => `---\n${toYaml(configMap)}`), manifest.toString()];
		})),
		warnings
	};
}
// src/deploy/kustomize.ts
const CONFIG_MAPS_FILE = "config-maps.yaml";
const COMPONENT_FILE = "kustomization.yaml";
const COMPONENT_HEADER = "# Written by `runnertap inject --kustomize`.";
var JsonPatch = class {
	operations = [];
	#runner;
	#copy;
	constructor(runner) {
		this.#runner = runner;
		this.#copy = structuredClone(runner.value);
	}
	replaceEntries(path, isStale, entries, first = false) {
		const steps = path.slice(this.#runner.path.length);
		const parent = steps.slice(0, -1).reduce((at, step) => at[step], this.#copy);
		const key = steps.at(-1);
		if (parent[key]?.some(isStale)) throw new UsageError("It has been through inject already. Give --kustomize the manifests without that.");
		if (entries.length === 0) return;
		const pointer = this.#pointerTo(path);
		if (typeof steps.at(-2) === "number") this.operations.push({
			op: "test",
			path: pointer.replace(/\w+$/, "name"),
			value: parent.name
		});
		if (!parent[key]) this.operations.push({
			op: "test",
			path: pointer,
			value: null
		}, {
			op: "add",
			path: pointer,
			value: []
		});
		const list = parent[key] ??= [];
		for (const value of entries) {
			this.operations.push({
				op: "add",
				path: `${pointer}/${first ? 0 : "-"}`,
				value
			});
			list.splice(first ? 0 : list.length, 0, structuredClone(value));
			if (key !== "volumes") this.#followImage(new Field(value), pointer);
		}
	}
	#pointerTo(path) {
		return `/${path.slice(this.#runner.path.length).join("/")}`;
	}
	#followImage(added, list) {
		const { imageField } = readRunnerPod(this.#runner);
		if (added.text("name") !== "runnertap" || !imageField || added.text("image") !== imageField.text()) return;
		this.operations.push({
			op: "copy",
			from: this.#pointerTo(imageField.path),
			path: `${list}/-1/image`
		});
	}
};
const target = (kind, name) => ({
	kind,
	name: name.replaceAll(".", "\\.")
});
function kustomizeComponent(input, settings, loadProgram) {
	const edits = new Map();
	const { documents, warnings } = patchAll(input, settings, loadProgram, (_, runner) => edits.set(runner, new JsonPatch(runner)).get(runner));
	const configMaps = documents.flatMap((document) => document.configMaps);
	const namesakes = (runner) => [...edits.keys()].filter((other) => other.text("metadata", "name") === runner.text("metadata", "name"));
	const patches = [...edits].filter(([, { operations }]) => operations.length > 0).map(([runner, { operations }]) => ({
		target: {
			...target(runner.text("kind"), runner.text("metadata", "name") ?? ""),
			namespace: namesakes(runner).length > 1 ? runner.text("metadata", "namespace") : void 0
		},
		patch: toYaml(operations)
	}));
	const throughFlux = (name) => ({
		target: target("HelmRelease", name),
		patch: toYaml([{
			op: "add",
			path: "/spec/postRenderers/-",
			value: { kustomize: { patches } }
		}])
	});
	const component = {
		apiVersion: "kustomize.config.k8s.io/v1alpha1",
		kind: "Component",
		resources: configMaps.length > 0 ? [CONFIG_MAPS_FILE] : void 0,
		patches: settings.helmRelease ? [throughFlux(settings.helmRelease)] : patches
	};
	return {
		files: {
			[COMPONENT_FILE]: `${COMPONENT_HEADER} Run that again to change it.\n${toYaml(component)}`,
			...configMaps.length > 0 && { [CONFIG_MAPS_FILE]: joinManifests(configMaps.map(toYaml)) }
		},
		warnings
	};
}
// src/deploy/policy/pod-variables.ts
const REFERENCE_DEPTH = 4;
const variable = (name) => new Expression(`variables.${name}`);
const listAt = (owner, key) => `${owner}.?${key}.orValue([])`;
const tidyPath = (path) => `${path}.split('/').filter(part, part != '' && part != '.').map(part, '/' + part).join('')`;
const mountHolding = (path) => `variables.mounts.filter(m, (${path} + '/').startsWith(m.path + '/') &&
    !variables.mounts.exists(n, (${path} + '/').startsWith(n.path + '/') && size(n.path) > size(m.path)))`;
function runnerDirVariables(runnerDir) {
	if (runnerDir) return { runnerDir: toCel(runnerDir.replace(/\/$/, "")) };
	const words = `(${listAt("variables.runner", "command")} + ${listAt("variables.runner", "args")})`;
	const isWrapper = WRAPPER_SOURCES.map((source) => `has(v.${source})`).join(" || ");
	return {
		diagMounts: `variables.mounts.filter(m, m.path.endsWith('/_diag')).map(m, string(m.path))`,
		script: `${words}.map(word, string(word)).join(' ').find(${toCel(RUN_SCRIPT.source)}).find('/.*')`,
		isWrapper: `${mountHolding("variables.script")}.exists(m,
      ${listAt("object.spec", "volumes")}.exists(v, v.name == m.mount.name && (${isWrapper})))`,
		homes: `variables.env.filter(e, variables.isOlder && e.name == 'RUNNER_HOME' &&
      e.?value.orValue('').startsWith('/')).map(e, string(e.value))`,
		foundDir: `size(variables.diagMounts) > 0
      ? variables.diagMounts[0].substring(0, size(variables.diagMounts[0]) - size('/_diag'))
      : variables.script != '' && !variables.isWrapper
      ? variables.script.substring(0, size(variables.script) - size('/run.sh'))
      : size(variables.homes) > 0 ? variables.homes[0]
      : variables.isOlder ? ${toCel(OLDER_CONTROLLER.runnerDir)} : ${toCel(SCALE_SET_DIR)}`,
		runnerDir: tidyPath("variables.foundDir")
	};
}
function subPathVariables() {
	const namedBy = (depth) => `variables.env.filter(e, variables.references${depth}.contains('$(' + e.name + ')'))`;
	const deeper = Array.from({ length: REFERENCE_DEPTH }, (_, depth) => [`references${depth + 1}`, `variables.references${depth} + ${namedBy(depth)}.map(e, string(e.?value.orValue(''))).join('')`]);
	return {
		references0: `string(variables.diagMount.?subPathExpr.orValue(''))`,
		...Object.fromEntries(deeper),
		subPathIndexes: `variables.env.transformList(index, e,
      variables.references${REFERENCE_DEPTH}.contains('$(' + e.name + ')'), index)`,
		knowsSubPath: `variables.references0.findAll('[$][(][^)]+[)]').all(reference,
      variables.env.exists(e, reference == '$(' + e.name + ')'))`
	};
}
function podVariables({ sidecar, container, runnerDir }) {
	const isForOldCluster = `object.spec.containers.exists(c, c.name == 'dind') &&
    ${listAt("object.spec", "initContainers")}.exists(c, c.name == 'init-dind-externals')`;
	const wantsNative = container ? String(container === "native") : `!(${isForOldCluster})`;
	const labels = [SET_LABELS.RunnerDeployment, SET_LABELS.RunnerSet];
	const located = {
		runnerIndex: `object.spec.containers.map(c, string(c.name)).indexOf('runner')`,
		runner: "object.spec.containers[variables.runnerIndex]",
		env: listAt("variables.runner", "env"),
		setLabel: `(${toCel([SET_LABELS.AutoscalingRunnerSet, ...labels])}.filter(key, key in object.metadata.labels) +
      [${toCel(SET_LABELS.AutoscalingRunnerSet)}]).map(key, string(key))[0]`,
		isOlder: `variables.setLabel != ${toCel(SET_LABELS.AutoscalingRunnerSet)}`,
		mounts: `${listAt("variables.runner", "volumeMounts")}
      .filter(m, !(variables.isOlder && m.name == 'runner'))
      .map(m, {'path': dyn(${tidyPath("m.mountPath")}), 'mount': dyn(m)})`,
		...runnerDirVariables(runnerDir),
		diagPath: `variables.runnerDir + '/_diag'`,
		holders: mountHolding("variables.diagPath")
	};
	if (!sidecar) return {
		...located,
		needsVolume: "!variables.holders.exists(m, m.path == variables.diagPath)"
	};
	return {
		...located,
		needsVolume: "size(variables.holders) == 0",
		diagMount: `variables.needsVolume ? dyn({'name': ${toCel(DIAG_VOLUME)}}) : variables.holders[0].mount`,
		diagWithin: `variables.needsVolume ? '' : variables.diagPath.substring(size(variables.holders[0].path))`,
		...subPathVariables(),
		isNative: `!variables.isOlder && ${wantsNative}`,
		period: "int(object.spec.?terminationGracePeriodSeconds.orValue(30))",
		usable: "[1, variables.period - 5, variables.period * 4 / 5].max()",
		grace: `string(variables.isNative ? [variables.usable, 25].min() : variables.usable) + 's'`,
		isGuaranteed: `['cpu', 'memory'].all(name, variables.runner.?resources.?limits[?name].hasValue() &&
      quantity(variables.runner.resources.limits[name]) == quantity(variables.runner.resources.requests[name]))`,
		limitsStorage: `(object.spec.containers + ${listAt("object.spec", "initContainers")})
      .exists(c, c.?resources.?limits[?'ephemeral-storage'].hasValue())`
	};
}
const ownUser = (key) => `variables.runner.?securityContext.?${key}`;
function idOf(key) {
	return new Expression(`[${`${ownUser(key)}.or(object.spec.?securityContext.?${key}).orValue(0)`}].map(id, id == 0 ? dyn(${RUNNER_UID}) : dyn(id))[0]`);
}
const POD_FACTS = {
	image: variable("runner.image"),
	neverPulls: new Expression(`variables.runner.?imagePullPolicy.orValue('') == 'Never'`),
	isNative: variable("isNative"),
	nodeFolders: new Expression(`(variables.isOlder ? ${toCel(OLDER_CONTROLLER.nodeFolders)} : []) + [dyn(variables.runnerDir + '/externals')]`),
	setLabel: variable("setLabel"),
	grace: variable("grace"),
	diagMount: {
		name: variable("diagMount.name"),
		subPath: new Expression("variables.diagMount.?subPath", true),
		subPathExpr: new Expression("variables.diagMount.?subPathExpr", true)
	},
	diagWithin: variable("diagWithin"),
	subPathVariables: [],
	budget: {
		isShared: new Expression("has(object.spec.resources)"),
		isGuaranteed: variable("isGuaranteed"),
		limitsStorage: variable("limitsStorage")
	},
	ids: {
		runAsUser: idOf("runAsUser"),
		runAsGroup: idOf("runAsGroup")
	},
	runnerUser: {
		runAsUser: new Expression(ownUser("runAsUser"), true),
		runAsGroup: new Expression(ownUser("runAsGroup"), true),
		runAsNonRoot: new Expression(ownUser("runAsNonRoot"), true)
	}
};
// src/deploy/policy/policy.ts
const API_VERSION = "admissionregistration.k8s.io/v1";
const NODE_TERMS = "object.spec.?affinity.?nodeAffinity.?requiredDuringSchedulingIgnoredDuringExecution.?nodeSelectorTerms.orValue([])";
const CONDITIONS = {
	"is-a-runner": `object.spec.containers.exists(c, c.name == 'runner') &&
    ${toCel([...Object.values(SET_LABELS), "actions-ephemeral-runner"])}.exists(key, object.metadata.?labels[?key].hasValue()) &&
    !object.metadata.?labels[?'runner-pod'].hasValue() &&
    object.metadata.?labels[?'app.kubernetes.io/component'].orValue('') != 'runner-scale-set-listener'`,
	"is-not-windows": `object.spec.?os.?name.orValue('') != 'windows' &&
    ${toCel(OS_LABELS)}.all(key, object.spec.?nodeSelector[?key].orValue('') != 'windows') &&
    !${NODE_TERMS}.exists(term, ${listAt("term", "matchExpressions")}.exists(e,
      e.key in ${toCel(OS_LABELS)} && e.operator == 'In' && 'windows' in e.values)) &&
    !object.spec.containers.exists(c, c.name == 'runner' &&
      (${listAt("c", "command")} + ${listAt("c", "args")}).exists(word, word.endsWith('run.cmd')))`,
	"has-nothing-of-ours": `!(object.spec.containers + ${listAt("object.spec", "initContainers")} +
    ${listAt("object.spec", "volumes")}).exists(entry, entry.name in ${toCel(OWN_NAMES)})`,
	"has-not-opted-out": ["labels", "annotations"].map((key) => `object.metadata.?${key}[?${toCel(OPT_OUT)}].orValue('') != 'false'`).join(" && ")
};
const RUNNER_PATH = joinText("/spec/containers/", new Expression("string(variables.runnerIndex)"));
const add = (path, value) => `JSONPatch{op: 'add', path: ${toCel(path)}, value: ${toCel(value)}}`;
const when = (condition, operations) => `(${condition} ? ${operations} : [])`;
function append(owner, key, entries) {
	const [field, parent] = owner === "spec" ? ["object.spec", "/spec"] : ["variables.runner", RUNNER_PATH];
	return `${when(`size(${listAt(field, key)}) == 0`, `[${add(joinText(parent, `/${key}`), [])}]`)} + [${entries.map((entry) => add(joinText(parent, `/${key}/-`), entry)).join(", ")}]`;
}
function patchOf({ sidecar, trace }, configMaps) {
	const diagMount = {
		name: DIAG_VOLUME,
		mountPath: new Expression("variables.diagPath")
	};
	const operations = [when("variables.needsVolume", append("runner", "volumeMounts", [diagMount]))];
	if (trace) {
		const isUnset = `!variables.env.exists(e, e.name == ${toCel(TRACE_VARIABLE.name)})`;
		operations.push(when(isUnset, append("runner", "env", [TRACE_VARIABLE])));
	}
	if (!sidecar) return [...operations, when("variables.needsVolume", append("spec", "volumes", [OWN_DIAG]))].join(" +\n");
	const { container, volumes } = sidecarFor(POD_FACTS, sidecar, configMaps);
	const endOf = (key) => joinText(`/spec/${key}/`, new Expression(`string(size(${listAt("object.spec", key)}))`));
	const place = toCel(choose(POD_FACTS.isNative, endOf("initContainers"), endOf("containers")));
	operations.push(when("variables.isNative", append("spec", "initContainers", [])), `[JSONPatch{op: 'add', path: ${place}, value: ${toCel(container)}}]`, `variables.subPathIndexes.transformList(to, from, JSONPatch{op: 'copy', from: ${toCel(RUNNER_PATH)} + '/env/' + string(from), path: ${place} + '/env/' + string(to)})`, append("spec", "volumes", []), when("variables.needsVolume", `[${add("/spec/volumes/-", OWN_DIAG)}]`), `[${volumes.map((volume) => add("/spec/volumes/-", volume)).join(", ")}]`);
	return when("variables.knowsSubPath", operations.join(" +\n"));
}
const named = (expressions) => Object.entries(expressions).map(([name, text]) => ({
	name,
	expression: text.replace(/\n */g, " ")
}));
function policyObjects(namespaces, settings, loadProgram) {
	const contents = contentsFor(settings.sidecar, loadProgram);
	return namespaces.flatMap((namespace) => {
		const configMaps = policyConfigMaps(contents, namespace);
		const names = configMaps.map(({ metadata }) => metadata.name);
		const metadata = ownMetadata(`runnertap-${namespace}`, void 0, "policy");
		const namespaceSelector = { matchLabels: { "kubernetes.io/metadata.name": namespace } };
		const spec = {
			failurePolicy: "Ignore",
			reinvocationPolicy: "Never",
			matchConstraints: {
				namespaceSelector,
				resourceRules: [{
					apiGroups: [""],
					apiVersions: ["v1"],
					operations: ["CREATE"],
					resources: ["pods"]
				}]
			},
			matchConditions: named(CONDITIONS),
			variables: named(podVariables(settings)),
			mutations: [{
				patchType: "JSONPatch",
				jsonPatch: { expression: patchOf(settings, names) }
			}]
		};
		return [
			...configMaps,
			{
				apiVersion: API_VERSION,
				kind: "MutatingAdmissionPolicy",
				metadata,
				spec
			},
			{
				apiVersion: API_VERSION,
				kind: "MutatingAdmissionPolicyBinding",
				metadata,
				spec: {
					policyName: metadata.name,
					matchResources: { namespaceSelector }
				}
			}
		];
	});
}
// src/deploy/settings.ts
const DNS_NAME = /^[a-z\d]([a-z\d-]*[a-z\d])?(\.[a-z\d]([a-z\d-]*[a-z\d])?)*$/;
const FIXED_VARIABLES = new Map([
	["RUNNERTAP_DIAG", "--runner-dir"],
	["RUNNERTAP_STATE_DIR", "--spool-limit"],
	["RUNNERTAP_SPOOL_LIMIT", "--spool-limit"],
	["RUNNERTAP_CONFIG", "--config"],
	["RUNNERTAP_LISTEN", "--metrics-port"]
]);
function endpointVariable(text) {
	const url = /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? new URL(text) : void 0;
	if (!url) {
		const shown = text.replace(/[^/]*@/, "***@");
		throw new UsageError(`--endpoint is "${shown}", which is not a URL. Write one like http://collector:4318.`);
	}
	if (url.username || url.password) throw new UsageError("--endpoint holds a credential, which would stand in every pod. Put it in a Secret as OTEL_EXPORTER_OTLP_HEADERS, and name that with --secret.");
	return { [/\/v1\/logs\/?$/.test(url.pathname) ? "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT" : "OTEL_EXPORTER_OTLP_ENDPOINT"]: text };
}
function readVariables(assignments) {
	const entries = assignments.map((assignment) => {
		const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(assignment) ?? [];
		if (name === void 0 || value === void 0) throw new UsageError(`--env ${assignment.split("=")[0]} is not of the form NAME=VALUE.`);
		const flag = FIXED_VARIABLES.get(name);
		if (flag) throw new UsageError(`${name} must fit the rest of the pod, so inject sets it. See ${flag}.`);
		return [name, value];
	});
	return Object.fromEntries(entries);
}
function readSecretName(name) {
	if (name.length <= 253 && DNS_NAME.test(name)) return name;
	throw new UsageError(`--secret is "${name}". A Secret's name has only a-z, 0-9, dashes and dots.`);
}
function readNamespace(name) {
	if (name.length <= 63 && !name.includes(".") && DNS_NAME.test(name)) return name;
	throw new UsageError(`--namespace is "${name}". A namespace's name has only a-z, 0-9 and dashes.`);
}
function readReleaseName(name) {
	if (DNS_NAME.test(name)) return name;
	throw new UsageError(`--helm-release is "${name}". Write the metadata.name of Flux's HelmRelease.`);
}
function readImage(image) {
	if (/^[A-Za-z\d[][\w./:@[\]-]*$/.test(image) && !image.includes("//")) return image;
	throw new UsageError(`--image is "${image}". Write one like registry.example.com/runnertap:1.0.0.`);
}
function readPort(text) {
	const port = /^\d+$/.test(text) ? Number(text) : 0;
	if (port >= 1024 && port <= 65535) return port;
	throw new UsageError(`--metrics-port is "${text}". The sidecar is not root, so choose one of 1024 to 65535.`);
}
function readRunnerDir(path) {
	if (path.startsWith("/") && !/[:*,$\n]/.test(path)) return posix.resolve(path);
	throw new UsageError(`--runner-dir is "${path}". Write the full path of the folder that holds run.sh.`);
}
// src/cli/inject/inject-flags.ts
const DEFAULT_SECRET = "runnertap";
const DEFAULT_SPOOL_LIMIT = "512MiB";
const SIDECAR_FLAGS = {
	endpoint: {
		value: "URL",
		help: "The OTLP back end's base URL, or its full URL for logs."
	},
	secret: {
		value: "NAME",
		help: `A Secret whose keys become the sidecar's variables. Without this, ${DEFAULT_SECRET} if it exists.`
	},
	env: {
		value: "NAME=VALUE",
		repeat: true,
		help: "A variable for the sidecar. May be repeated."
	},
	output: {
		value: "KIND",
		choices: ["otlp", "stdout"],
		help: "stdout prints for the cluster's log agent."
	},
	config: {
		value: "FILE",
		help: "Rules for the sidecar, which go into a ConfigMap."
	},
	traces: { help: "Also export job and step spans." },
	diagnostics: { help: "Also ship the runner's own Worker and Runner logs." },
	"metrics-port": {
		value: "PORT",
		help: "Serve /metrics on this port of the runner's pod."
	},
	"spool-limit": {
		value: "SIZE",
		help: `Disk for undelivered lines, if not ${DEFAULT_SPOOL_LIMIT}.`
	},
	container: {
		value: "KIND",
		choices: ["native", "ordinary"],
		help: "A native sidecar, as is usual, or an ordinary container for Kubernetes before 1.29."
	},
	image: {
		value: "IMAGE",
		help: "An image from sidecar/Dockerfile, in place of the runner's and ConfigMaps."
	},
	"omit-ids": { help: "Pin no user or group id, for OpenShift, which assigns them." }
};
function sidecarSettings(values) {
	const port = values["metrics-port"] === void 0 ? void 0 : readPort(values["metrics-port"]);
	const env = {
		...values.endpoint && endpointVariable(values.endpoint),
		...values.output && { RUNNERTAP_OUTPUT: values.output },
		...values.traces && { RUNNERTAP_TRACES: "true" },
		...values.diagnostics && { RUNNERTAP_DIAGNOSTICS: "true" },
		...values.preview && { RUNNERTAP_PREVIEW: "true" },
		...port && { RUNNERTAP_LISTEN: `:${port}` },
		...readVariables(values.env)
	};
	if (!Object.keys(env).some((name) => /^OTEL_.*_ENDPOINT$/.test(name)) && env.RUNNERTAP_OUTPUT !== "stdout" && !values.secret && !values.config) throw new UsageError("Say where logs go: --endpoint URL, --output stdout, or --volume-only for the agent.");
	const spoolLimit = parseSize(values["spool-limit"] ?? DEFAULT_SPOOL_LIMIT, "--spool-limit");
	if (spoolLimit < 1048576) throw new UsageError("--spool-limit is under 1MiB. Write one like 512MiB.");
	return {
		env,
		port,
		spoolLimit,
		omitIds: values["omit-ids"],
		secret: readSecretName(values.secret ?? DEFAULT_SECRET),
		image: values.image && readImage(values.image),
		rules: values.config && readTextFile(values.config, "--config")
	};
}
async function checkRules(path, { rules = "", env }) {
	const { readSettings } = await import("./rules.js").then((n) => n.read_settings_exports);
	const fromSecret = [...rules.matchAll(/\$\{env:(\w+)\}/g)].flatMap(([, name]) => name in env ? [] : name);
	const standIns = Object.fromEntries(fromSecret.map((name) => [name, "https://from-the-secret.invalid"]));
	try {
		await readSettings(rules, path, {
			...standIns,
			...env
		});
	} catch (error) {
		if (!(error instanceof UsageError) || fromSecret.length === 0) throw error;
		log.warn(`${error.message} That was checked without the Secret's ${fromSecret.join(", ")}.`);
	}
}
function refuseSidecarFlags(values, mode) {
	for (const name of Object.keys(SIDECAR_FLAGS)) if (name === "env" ? values.env.length > 0 : values[name]) throw new UsageError(`${mode} adds no sidecar, so --${name} would do nothing. Leave one of them out.`);
}
// src/cli/inject/inject.ts
const MAX_INPUT_BYTES = 16 * MIB;
const FLAGS = {
	...SIDECAR_FLAGS,
	preview: { help: "Turn on the runner's verbose trace, and send a quiet step's newest lines from it." },
	"runner-dir": {
		value: "DIR",
		help: "The runner's folder in its image, where the manifest does not show it."
	},
	"volume-only": { help: "Add no sidecar, only the volume that the node agent reads." },
	policy: { help: "Read nothing, and print an admission policy that patches new pods (Kubernetes 1.36)." },
	"bundle-only": { help: "Read nothing, and print the ConfigMaps for the values files and the agent's chart." },
	namespace: {
		value: "NAME",
		repeat: true,
		help: "For --policy and --bundle-only. May be repeated."
	},
	kustomize: {
		value: "DIR",
		help: "Print nothing, and write the changes there as a Kustomize component."
	},
	"helm-release": {
		value: "NAME",
		help: "Make that component patch Flux's HelmRelease of this name."
	}
};
function loadProgram() {
	const read = (path) => {
		try {
			return readFileSync(new URL(path, import.meta.url), "utf8");
		} catch (error) {
			throw new UsageError(`Cannot read ${path}, which belongs beside dist/cli.js: ${causeOf(error)}.`);
		}
	};
	const names = JSON.parse(read("sidecar-files.json"));
	return {
		files: Object.fromEntries(names.map((name) => [name, read(name)])),
		startScript: read("../sidecar/start.sh").replaceAll("\r", "")
	};
}
async function readInput() {
	if (process.stdin.isTTY) throw new UsageError("inject reads manifests on stdin: helm template ... | runnertap inject ...");
	const chunks = [];
	let size = 0;
	for await (const chunk of process.stdin) {
		size += chunk.length;
		if (size > MAX_INPUT_BYTES) throw new UsageError(`The input is larger than ${MAX_INPUT_BYTES / MIB} MiB.`);
		chunks.push(chunk);
	}
	const text = decodeText(Buffer.concat(chunks), "The input");
	if (!text.trim()) throw new UsageError("The input is empty. Did the command before inject fail?");
	return text;
}
function print(text) {
	process.stdout.on("error", (error) => {
		if (codeOf(error) !== "EPIPE") log.error(`Cannot write the manifests: ${causeOf(error)}.`);
		process.exit(1);
	});
	process.stdout.write(text);
	return 0;
}
const printObjects = (objects) => print(joinManifests(objects.map(toYaml)));
function writeComponent(folder, files) {
	const main = join(folder, COMPONENT_FILE);
	if (existsSync(main) && !readTextFile(main, "--kustomize").startsWith("# Written by `runnertap inject --kustomize`.")) throw new UsageError(`${main} was not written by inject. Give --kustomize a folder of its own.`);
	try {
		mkdirSync(folder, { recursive: true });
		for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
	} catch (error) {
		throw new UsageError(`Cannot write to ${folder}: ${causeOf(error)}.`);
	}
	return 0;
}
function checkMode(values) {
	const [mode, other] = [
		"policy",
		"bundle-only",
		"kustomize"
	].filter((name) => values[name]);
	if (other) throw new UsageError(`--${mode} and --${other} are two ways to install. Choose one.`);
	if (mode === "policy" && values.namespace.length === 0) throw new UsageError("--policy needs the runners' namespace, as in --namespace arc-runners.");
	if (values.namespace.length > 0 && mode !== "policy" && mode !== "bundle-only") throw new UsageError("--namespace is for --policy and --bundle-only. Manifests name their own.");
	if (values["helm-release"] && mode !== "kustomize") throw new UsageError("--helm-release needs --kustomize DIR.");
	if (values.preview && mode === "bundle-only") throw new UsageError("--bundle-only changes no runner, so --preview would do nothing.");
}
async function run(values) {
	checkMode(values);
	const namespaces = [...new Set(values.namespace.flatMap((names) => names.split(",")).map(readNamespace))];
	if (values["bundle-only"]) {
		refuseSidecarFlags(values, "--bundle-only");
		const places = namespaces.length > 0 ? namespaces : [void 0];
		return printObjects(places.flatMap((namespace) => sharedConfigMaps(loadProgram(), namespace)));
	}
	const settings = {
		sidecar: values["volume-only"] ? refuseSidecarFlags(values, "--volume-only") : sidecarSettings(values),
		container: values.container,
		runnerDir: values["runner-dir"] && readRunnerDir(values["runner-dir"]),
		trace: values.preview,
		helmRelease: values["helm-release"] && readReleaseName(values["helm-release"])
	};
	if (values.config && settings.sidecar) await checkRules(values.config, settings.sidecar);
	if (values.policy) return printObjects(policyObjects(namespaces, settings, loadProgram));
	const result = (values.kustomize ? kustomizeComponent : inject)(await readInput(), settings, loadProgram);
	for (const warning of result.warnings) log.warn(warning);
	return "files" in result ? writeComponent(values.kustomize, result.files) : print(result.output);
}
const command = defineCommand({
	usage: "--endpoint URL [flags] < MANIFESTS",
	about: "Reads Kubernetes manifests, and prints them with the sidecar added to ARC's runners. It is also a post-renderer for Helm. With --policy, the API server adds the sidecar instead.",
	examples: [
		"runnertap inject --policy --namespace arc-runners --endpoint http://collector:4318 | kubectl apply -f -",
		"runnertap inject --endpoint http://collector:4318 < runners.yaml",
		"runnertap inject --volume-only --kustomize components/runnertap < runners.yaml"
	],
	flags: FLAGS,
	run
});
export { command };
