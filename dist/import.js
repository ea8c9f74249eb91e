import { UsageError, defineCommand, log, parseDuration, tuneEngine } from "./common.js";
import { Filters, parseSince, parseTarget, startImport, userGitHubSettings, watchImport } from "./import-demo.js";
import { EXPORT_ADVICE, EXPORT_FLAGS, GITHUB_FLAGS, exportSettingsOf, gitHubFlagsOf } from "./ship.js";
// src/cli/import/import.ts
const FLAGS = {
	since: {
		value: "TIME",
		default: "30d",
		help: "Take the runs that were created since this age or date."
	},
	workflow: {
		value: "NAME",
		repeat: true,
		help: "Only this workflow, by its name or its file."
	},
	branch: {
		value: "NAME",
		repeat: true,
		help: "Only runs of this branch or tag."
	},
	result: {
		value: "RESULT",
		repeat: true,
		help: "Only jobs with this result: success, failure or cancellation."
	},
	"runner-label": {
		value: "LABEL",
		repeat: true,
		help: "Only jobs that have this label in runs-on."
	},
	follow: { help: "Go on, and import each run when it has finished." },
	interval: {
		value: "TIME",
		default: "30s",
		help: "How long --follow waits between two looks."
	},
	...EXPORT_FLAGS,
	grace: {
		value: "TIME",
		default: "25s",
		help: "How long to wait for a back end that takes nothing. --follow waits for ever."
	},
	...GITHUB_FLAGS
};
const MIN_INTERVAL_MS = 100;
const MAX_INTERVAL_MS = 864e5;
const EXIT_WAIT_MS = 500;
async function settingsOf(values, words, env) {
	const exporting = await exportSettingsOf(values, env);
	if (words.length === 0) throw new UsageError("Name a repository, as in: runnertap import acme/shop");
	const targets = words.map(parseTarget);
	const sinceMs = parseSince(values.since);
	const intervalMs = parseDuration(values.interval, "--interval");
	if (intervalMs < MIN_INTERVAL_MS || intervalMs > MAX_INTERVAL_MS) throw new UsageError(`--interval is "${values.interval}". Write a time from 100ms to 1d.`);
	const { workflow: workflows, branch: branches, result: results, "runner-label": runnerLabels } = values;
	return {
		...exporting,
		targets,
		sinceMs,
		filters: new Filters({
			workflows,
			branches,
			results,
			runnerLabels
		}),
		followEveryMs: values.follow ? intervalMs : void 0,
		github: userGitHubSettings(gitHubFlagsOf(values), env)
	};
}
const command = defineCommand({
	usage: "REPOSITORY\u2026 [flags]",
	about: "Imports finished jobs through GitHub's API, with the records that ship would have sent.\nIt takes acme/shop, 'acme/*', or a run's or a job's URL. The standard OTEL_EXPORTER_OTLP_* variables say where to.\nThe token is GITHUB_TOKEN, GH_TOKEN, or that of gh. A filter may be repeated, may hold *, and rules out after a !.",
	examples: [
		"runnertap import acme/shop --state-dir state",
		"runnertap import 'acme/*' --runner-label 'ubuntu-*' --follow --state-dir state",
		"runnertap import https://github.com/acme/shop/actions/runs/42 --output stdout"
	],
	flags: FLAGS,
	advice: {
		...EXPORT_ADVICE,
		"--token": "Set the variable GITHUB_TOKEN.",
		"--repo": "Name the repository without a flag."
	},
	takesWords: true,
	async run(values, words) {
		const settings = await settingsOf(values, words, process.env);
		const { stateDir } = settings;
		const importer = await startImport(settings);
		tuneEngine();
		process.on("SIGTERM", () => importer.stop()).on("SIGINT", () => importer.stop());
		const mayRedraw = values.output !== "stdout" && values["log-format"] !== "json";
		const { complete, wasStopped, jobs } = await watchImport(importer, {
			stateDir,
			mayRedraw
		});
		setTimeout(() => process.exit(), EXIT_WAIT_MS).unref();
		if (values.follow && wasStopped) return 0;
		if (!complete && (wasStopped || jobs > 0)) log.error(`The import is not complete. ${stateDir ? "Run the same command again to go on." : "With --state-dir, a second import goes on where the first stopped."}`);
		return complete ? 0 : 1;
	}
});
export { command };
