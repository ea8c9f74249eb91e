import { __exportAll } from "../rolldown-runtime.js";
import { UsageError, digestOf, jobAttributes, jobSpanId, messageOf, traceId } from "../common.js";
import { createTransport, defaultRules, encodeLogs, jobStarted, outputFromConfig, outputFromEnv, resourceFromEnv } from "../ship.js";
const { isAbsolute, resolve } = globalThis.process.getBuiltinModule("node:path");
// src/action/workflow/output-env.ts
const PREFIX = "OTEL_EXPORTER_OTLP_";
const OVERRIDDEN = /^OTEL_EXPORTER_OTLP_(?:LOGS_|TRACES_)?(ENDPOINT|PROTOCOL|HEADERS)$/;
const NAMES_A_FILE = /^(OTEL_EXPORTER_OTLP_\w*(CERTIFICATE|KEY)|NODE_EXTRA_CA_CERTS|SSL_CERT_FILE)$/;
const WITHHELD = /^(INPUT_|STATE_|ACTIONS_\w*TOKEN$)/i;
const originOf = (url) => URL.canParse(url) ? new URL(url).origin : url;
function inWorkspace(path) {
	return isAbsolute(path) ? path : resolve(process.env.GITHUB_WORKSPACE ?? "", path);
}
function outputVariables({ endpoint, headers, protocol }) {
	const variables = Object.entries(process.env);
	const areForeign = variables.some(([name, value]) => OVERRIDDEN.exec(name)?.[1] === "ENDPOINT" && value && originOf(value) !== originOf(endpoint));
	const given = {
		ENDPOINT: endpoint,
		PROTOCOL: protocol,
		HEADERS: headers
	};
	const env = {};
	for (const [name, value] of variables) {
		if (WITHHELD.test(name) || areForeign && name.startsWith("OTEL_")) continue;
		if (given[OVERRIDDEN.exec(name)?.[1] ?? ""]) continue;
		env[name] = value && NAMES_A_FILE.test(name) ? inWorkspace(value) : value;
	}
	for (const [name, value] of Object.entries(given)) if (value) env[PREFIX + name] = value;
	return env;
}
function outputEnv(inputs) {
	const env = outputVariables(inputs);
	try {
		outputFromEnv(env, (fault, variable) => {
			const input = OVERRIDDEN.exec(variable)?.[1]?.toLowerCase();
			if (input && inputs[input]) throw new UsageError(fault);
		});
	} catch (error) {
		throw new UsageError(inTermsOfInputs(messageOf(error)), { cause: error });
	}
	return env;
}
function inTermsOfInputs(message) {
	return message.replace(/OTEL_EXPORTER_OTLP_(ENDPOINT|PROTOCOL|HEADERS)\b/g, (_, name, at) => `${at === 0 ? "The" : "the"} input ${name.toLowerCase()}`);
}
// src/export/transport/sdk-event.ts
async function sendOnce(settings, request) {
	const transport = await createTransport(settings);
	const outcome = await transport.send("logs", request);
	transport.close();
	return outcome;
}
async function sendThroughSdk(settings, resource, record) {
	const request = encodeLogs([{
		resource,
		records: [record]
	}]);
	if (settings.logs.protocol === "http/protobuf") {
		const outcome = await sendOnce({
			...settings,
			logs: {
				...settings.logs,
				protocol: "http/json"
			}
		}, request);
		if (outcome.kind !== "refused" && outcome.suspect !== "route") return outcome;
	}
	return sendOnce(settings, request);
}
// src/action/started-event.ts
var started_event_exports = __exportAll({ sendStartedEvent: () => sendStartedEvent });
async function sendStartedEvent(inputs, { facts, context }) {
	const env = outputEnv(inputs);
	const rules = inputs.config ? await (await import("../rules.js").then((n) => n.rules_file_exports)).loadRules(inWorkspace(inputs.config), env) : defaultRules;
	const jobRules = rules.forJob({
		...resourceFromEnv(env),
		...jobAttributes(facts)
	}, context.attributes);
	const now = Date.now();
	const record = jobStarted(facts, now * 1e3);
	const job = facts.jobId ?? `${facts.jobKey} ${facts.runnerName} ${now}`;
	record.attributes["log.record.uid"] = digestOf("started", `${facts.serverUrl} ${facts.runId}`, job);
	record.traceId = traceId(facts);
	record.spanId = record.traceId && facts.jobId && jobSpanId(facts.jobId);
	const verdict = jobRules.apply(record);
	const outcomes = ("to" in verdict ? verdict.to : []).map((name) => {
		return sendThroughSdk(name === "default" ? outputFromEnv(env) : outputFromConfig(name, rules.outputs[name], env), jobRules.resource, record);
	});
	const failure = (await Promise.all(outcomes)).find(({ kind, rejected }) => kind !== "delivered" || rejected);
	return failure && inTermsOfInputs(failure.reason);
}
export { NAMES_A_FILE, inTermsOfInputs, inWorkspace, outputEnv, outputVariables, started_event_exports };
