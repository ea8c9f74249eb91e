import { info, setOutput } from "../vendor/actions-core.js";
import { UsageError, messageOf, printable, traceId, tuneEngine } from "../common.js";
import { gitHubSettings } from "../ship.js";
import { parseTarget, reportOf, startImport, titleOf } from "../import-demo.js";
import { linkOf, writeSummary } from "./stages.js";
import { inTermsOfInputs, inWorkspace, outputEnv } from "./started-event.js";
// src/action/import-run.ts
async function attemptOfEvent(runId) {
	try {
		const run = (await import("../vendor/actions-github.js")).context.payload.workflow_run;
		return String(run.id) === runId ? run.run_attempt : void 0;
	} catch {
		return;
	}
}
async function targetOf({ runId }) {
	if (!/^\d{1,20}$/.test(runId)) throw new UsageError(`The input run-id is "${runId}", which is not a run's id. Give it github.event.workflow_run.id.`);
	return {
		...parseTarget(process.env.GITHUB_REPOSITORY ?? ""),
		runId,
		attempt: await attemptOfEvent(runId)
	};
}
function gitHubOf({ githubToken }) {
	const github = gitHubSettings({}, {
		...process.env,
		GITHUB_TOKEN: githubToken || process.env.GITHUB_TOKEN
	});
	if (github) return github;
	throw new UsageError("The input run-id needs the input github-token. Give it ${{ github.token }}, and give the job the permission \"actions: read\".");
}
async function importTarget(target, inputs) {
	const { endpoint, config, traces, attributes, waitMs } = inputs;
	if (!endpoint) throw new UsageError("The input run-id needs the input endpoint.");
	const importer = await startImport({
		targets: [target],
		github: gitHubOf(inputs),
		env: outputEnv(inputs),
		config: config ? inWorkspace(config) : void 0,
		context: { attributes },
		traces,
		graceMs: waitMs
	});
	tuneEngine();
	process.once("SIGINT", () => importer.stop());
	return importer.finished;
}
async function importRun(stage) {
	const { inputs, report } = stage;
	let target;
	let summary;
	try {
		target = await targetOf(inputs);
		summary = await importTarget(target, inputs);
	} catch (error) {
		return report(`Nothing is imported. ${messageOf(error)}`);
	}
	const { notes, problems } = reportOf(summary, void 0);
	const shortfall = inTermsOfInputs([summary.firstFailure ?? "", ...problems].join(" ").trim());
	if (shortfall) report(shortfall);
	const { facts = {}, outcome } = summary.firstJob ?? {};
	const ofRun = {
		...facts,
		jobId: void 0
	};
	if (stage.name === "main") setOutput("trace-id", traceId(ofRun) ?? "");
	const text = [`Import of ${titleOf(target)}.`, ...notes].join(" ");
	info(`runnertap: ${printable(text)}`);
	await writeSummary(`${text} ${shortfall}`.trim(), outcome && linkOf(stage, ofRun, outcome.start / 1e3));
}
export { importRun };
