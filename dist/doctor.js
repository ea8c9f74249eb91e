const { styleText } = globalThis.process.getBuiltinModule("node:util");
import { MIB, SEVERITY, UsageError, causeOf, codeOf, defineCommand, isLoopback, isWhole, plural, printable } from "./common.js";
const { randomBytes, randomUUID } = globalThis.process.getBuiltinModule("node:crypto");
const { lookup } = globalThis.process.getBuiltinModule("node:dns/promises");
import { DEFAULTS, DEFAULT_OUTPUT, EXPORT_ADVICE, FolderPattern, SHIP_FLAGS, StateInUseError, WorkerFiles, addressOf, createTransport, defaultRules, encodeLogs, encodeSpans, gitHubOf, loadRules, lockState, outputFromConfig, outputFromEnv, readCheckpoints, resourceFromEnv, settingsOf, targetOf, traceLogKind } from "./ship.js";
const { accessSync, constants, existsSync, readdirSync, statfsSync } = globalThis.process.getBuiltinModule("node:fs");
const { dirname, join, resolve } = globalThis.process.getBuiltinModule("node:path");
import { wantsColour } from "./failures.js";
// src/doctor/finding.ts
const ok = (subject, text) => ({
	verdict: "ok",
	subject,
	text
});
const note = (subject, text) => ({
	verdict: "note",
	subject,
	text
});
const fail = (subject, text) => ({
	verdict: "fail",
	subject,
	text
});
function failureOf(subject, error) {
	if (!(error instanceof UsageError)) throw error;
	return fail(subject, error.message);
}
// src/doctor/output-checks.ts
function testRequest(env) {
	const record = {
		time: BigInt(Date.now()) * 1000000n,
		severity: SEVERITY.info,
		eventName: "runnertap.doctor",
		body: "A test record from runnertap doctor",
		attributes: { "log.record.uid": randomUUID() }
	};
	return encodeLogs([{
		resource: resourceFromEnv(env),
		records: [record]
	}]);
}
async function probe(subject, settings, env) {
	const { url, proxy, headers } = settings.logs;
	const { host } = addressOf(new URL(proxy ?? url));
	const lookUpFault = await lookup(host).then(() => void 0, codeOf);
	if (lookUpFault) return fail(subject, `The name ${host} cannot be found (${lookUpFault}). Check its spelling, and this machine's DNS.`);
	const transport = await createTransport(settings);
	const { kind, reason, rejected } = await transport.send("logs", testRequest(env));
	transport.close();
	if (kind !== "delivered" || rejected) return fail(subject, reason);
	const isSecure = url.startsWith("https:");
	const hasHeaders = Object.keys(headers).length > 0;
	const delivered = `${transport.target} took a test record, ${isSecure ? "over verified TLS" : "without TLS"} and with ${hasHeaders ? "your" : "no"} headers.`;
	return hasHeaders && !isSecure && !isLoopback(host) ? note(subject, `${delivered} Use https, so that they cannot be read on the way.`) : ok(subject, delivered);
}
async function probeSpans(subject, settings, env) {
	const now = BigInt(Date.now()) * 1000000n;
	const span = {
		traceId: randomBytes(16).toString("hex"),
		spanId: randomBytes(8).toString("hex"),
		name: "runnertap doctor",
		kind: "internal",
		start: now,
		end: now,
		status: "unset",
		attributes: {}
	};
	const transport = await createTransport(settings);
	const request = encodeSpans([{
		resource: resourceFromEnv(env),
		spans: [span]
	}]);
	const { kind, reason, rejected } = await transport.send("traces", request);
	transport.close();
	return kind === "delivered" && !rejected ? ok(subject, `${targetOf(settings.traces)} took a test span.`) : fail(subject, `${reason} Leave out --traces, or send spans to a back end that takes them.`);
}
async function* checkOutput(name, settingsOf, env, traces) {
	const subject = `output ${name}`;
	try {
		const settings = settingsOf();
		const logs = await probe(subject, settings, env);
		yield logs;
		if (traces && logs.verdict !== "fail") yield probeSpans(`spans ${name}`, settings, env);
	} catch (error) {
		yield failureOf(subject, error);
	}
}
// src/doctor/runner-checks.ts
const KNOWN_VERSIONS = {
	first: 273,
	last: 336
};
const MAX_FOLDERS = 5;
const WANTED_FACTS = {
	repository: "repository",
	workflow: "workflow",
	runId: "run id",
	jobName: "job name",
	jobId: "job id"
};
function checkAccess(folder) {
	let path = folder;
	try {
		const logs = readdirSync(folder).filter(traceLogKind).sort();
		const pages = join(folder, "pages");
		const somePages = existsSync(pages) ? readdirSync(path = pages).slice(0, 10).map((name) => join(pages, name)) : [];
		for (path of [...logs.slice(-1).map((name) => join(folder, name)), ...somePages]) if (existsSync(path)) accessSync(path, constants.R_OK);
		if (logs.length === 0 && existsSync(join(folder, "_diag"))) return fail("folder", `${folder} is the runner's own folder. Give --diag ${join(folder, "_diag")}.`);
		return logs;
	} catch (error) {
		return fail("folder", `Cannot read ${path}: ${causeOf(error)}. Run runnertap as the runner's user, or as one that may read its files.`);
	}
}
function checkVersion(version) {
	const { first, last } = KNOWN_VERSIONS;
	const minor = Number(/^2\.(\d+)\./.exec(version ?? "")?.[1]);
	if (minor >= first && minor <= last) return ok("runner", `Version ${version}.`);
	const named = version === void 0 ? "The Worker log names no version" : `Version ${version} is outside 2.${first} to 2.${last}, whose logs are known`;
	return note("runner", `${named}. Its lines are shipped, but some labels may be missing.`);
}
function checkLabels(facts) {
	const { repository, workflow, runId, jobName } = facts;
	if (!repository && !runId) return fail("labels", "The last job's message cannot be read, so its lines would go without labels. Update runnertap, or report the runner's version.");
	const job = `The last job is "${jobName}" of ${repository}, in run ${runId} of "${workflow}".`;
	const lacking = Object.entries(WANTED_FACTS).filter(([fact]) => !isWhole(facts[fact]));
	if (lacking.length === 0) return ok("labels", job);
	return note("labels", `${job} Missing or masked: ${lacking.map(([, name]) => name).join(", ")}. With a GitHub token, the API may supply them.`);
}
function checkFolder(folder) {
	const logs = checkAccess(folder);
	if (!Array.isArray(logs)) return [logs];
	if (logs.length === 0) return [note("folder", `${folder} holds no runner's log yet. Check that the runner writes its _diag here.`)];
	const readable = ok("folder", `${folder} can be read.`);
	const workers = new WorkerFiles(folder, new Map(), {
		notBefore: 0,
		newestOnly: true,
		diagnostics: false
	}, () => void 0);
	workers.update(logs.filter((name) => traceLogKind(name) === "Worker"));
	workers.read(true);
	const file = workers.open.find(({ name }) => name === workers.ownLog);
	for (const open of workers.open) workers.close(open, false, new Map());
	if (!file) return [readable, note("runner", "No job has run yet, so its version and labels cannot be checked.")];
	return [
		readable,
		checkVersion(file.parser.version),
		checkLabels(file.timeline?.message.facts ?? {})
	];
}
function checkRunners(patterns) {
	return patterns.flatMap((pattern) => {
		const folders = new FolderPattern(pattern).find();
		if (folders.length === 0) return fail("folder", `No folder is at ${pattern}. Give the _diag folder beside the runner's bin, and check that its volume is mounted and may be read.`);
		const rest = folders.length - MAX_FOLDERS;
		const unchecked = rest > 0 ? [note("folder", `${plural(rest, "more folder")} at ${pattern} went unchecked.`)] : [];
		return [...folders.slice(0, MAX_FOLDERS).flatMap(checkFolder), ...unchecked];
	});
}
// src/doctor/state-checks.ts
function checkAbsent(folder) {
	let parent = resolve(folder);
	while (!existsSync(parent)) parent = dirname(parent);
	try {
		accessSync(`${parent}/`, constants.W_OK);
		return ok("state", `${folder} does not exist yet, and can be made.`);
	} catch (error) {
		return fail("state", `Cannot make ${folder}: ${causeOf(error)}. Give --state-dir a folder that this user can write.`);
	}
}
async function checkState(folder, spoolLimitBytes) {
	if (folder === void 0) return note("state", "There is no --state-dir, so a restart sends lines again and loses those that are undelivered.");
	if (!existsSync(folder)) return checkAbsent(folder);
	let use = "can be written";
	try {
		(await lockState(folder))();
	} catch (error) {
		if (!(error instanceof StateInUseError)) return failureOf("state", error);
		use = "is in use by a running shipper";
	}
	const { path, fault } = readCheckpoints(folder);
	if (fault) return note("state", `${path} ${fault}. The next start sets it aside, and some lines may be sent again.`);
	const { bavail, bsize } = statfsSync(folder);
	const freeMiB = Math.floor(bavail * bsize / MIB);
	if (freeMiB === 0) return fail("state", `The disk of ${folder} is full, so an outage would lose lines. Free some space.`);
	if (freeMiB * 1048576 >= spoolLimitBytes) return ok("state", `${folder} ${use}.`);
	return note("state", `${folder} ${use}, but its disk has only ${freeMiB} MiB free, which is less than --spool-limit.`);
}
// src/cli/doctor.ts
const COLOURS = {
	ok: "green",
	note: "yellow",
	fail: "red"
};
async function checkGitHub(values, env) {
	try {
		const settings = gitHubOf(values, env);
		if (!settings) return ok("github", "There is no token, and none is needed.");
		const api = (await import("./github.js").then((n) => n.api_exports)).createGitHubApi(settings);
		const fault = await api.check();
		api.close();
		return fault === void 0 ? ok("github", "The API accepts the credential.") : fail("github", fault);
	} catch (error) {
		return failureOf("github", error);
	}
}
async function* examine(values, env) {
	const settings = await settingsOf(values, env);
	yield* checkRunners(settings.diag);
	yield checkState(settings.stateDir, settings.spoolLimitBytes ?? DEFAULTS.spoolLimitBytes);
	let rules = defaultRules;
	try {
		rules = await loadRules(settings);
		yield ok("rules", settings.config === void 0 ? "There is no rules file." : `${settings.config} is valid.`);
	} catch (error) {
		yield failureOf("rules", error);
	}
	const ignored = new Set();
	if (values.output === "stdout") yield note(`output ${DEFAULT_OUTPUT}`, "It is stdout, so check the agent that reads this container's log.");
	else yield* checkOutput(DEFAULT_OUTPUT, () => outputFromEnv(env, (fault) => ignored.add(fault)), env, values.traces);
	for (const fault of ignored) yield note("variables", `${fault} It is ignored.`);
	for (const [name, config] of Object.entries(rules.outputs)) yield* checkOutput(name, () => outputFromConfig(name, config, env), env, values.traces);
	yield checkGitHub(values, env);
}
const command = defineCommand({
	usage: "--diag DIR [flags]",
	about: "Takes ship's settings, and finds out why nothing arrives. It sends one test record to each output.",
	examples: ["OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4318 runnertap doctor --diag /home/runner/_diag"],
	flags: SHIP_FLAGS,
	advice: EXPORT_ADVICE,
	async run(values) {
		const inColour = wantsColour(process.env, process.stdout.isTTY);
		let failures = 0;
		for await (const { verdict, subject, text } of examine(values, process.env)) {
			const word = verdict.padEnd(4);
			console.log(`${inColour ? styleText(COLOURS[verdict], word, { validateStream: false }) : word}  ${subject.padEnd(14)}  ${printable(text)}`);
			if (verdict === "fail") failures++;
		}
		console.log(failures === 0 ? "\nNo check failed." : `\n${plural(failures, "check")} failed.`);
		return failures === 0 ? 0 : 1;
	}
});
export { command };
