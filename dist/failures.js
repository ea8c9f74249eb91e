import { __exportAll } from "./rolldown-runtime.js";
import { AmbiguousDurationError, UsageError, codeOf, defineCommand, log, parseDuration, plural, printable, printableJson } from "./common.js";
import { FIELDS } from "./rules.js";
// src/query/time.ts
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(Z|[+-]\d\d:?\d\d)?)?$/i;
const NANOSECONDS = 1000000n;
const LATEST_TIME = 2n ** 63n - 1n;
function nanosecondsOf(milliseconds) {
	return BigInt(Math.round(milliseconds)) * NANOSECONDS;
}
function formatTime(nanoseconds) {
	return `${new Date(Number(nanoseconds / NANOSECONDS)).toISOString().slice(0, 19)}.${String(nanoseconds % 1000000000n).padStart(9, "0")}Z`;
}
function readDate(text) {
	const [, day, minute = "00:00", second = "00", fraction = "", zone = "Z"] = DATE.exec(text) ?? [];
	const milliseconds = Date.parse(`${day}T${minute}:${second}${zone.toUpperCase()}`);
	if (!day || Number.isNaN(milliseconds) || !new Date(day).toISOString().startsWith(day)) return void 0;
	return nanosecondsOf(milliseconds) + BigInt(fraction.padEnd(9, "0"));
}
function readAge(text, what) {
	if (text.length > 30 || !/[a-z]$/i.test(text)) return void 0;
	try {
		return nanosecondsOf(Date.now() - (text === "now" ? 0 : parseDuration(text, what)));
	} catch (error) {
		if (error instanceof AmbiguousDurationError) throw error;
		return;
	}
}
function parseTime(text, what) {
	const time = readDate(text.trim()) ?? readAge(text.trim(), what);
	if (time === void 0) throw new UsageError(`${what} is "${text}", which is not a time. Write one like 2h, 7d or 2026-03-01T12:00Z.`);
	return time < 0n ? 0n : time > LATEST_TIME ? LATEST_TIME : time;
}
function parsePeriod(since, until, prefix = "") {
	const period = {
		since: since ? parseTime(since, `${prefix}since`) : 0n,
		until: until ? parseTime(until, `${prefix}until`) - 1n : LATEST_TIME
	};
	if (period.until < period.since) throw new UsageError(`${prefix}until must be later than ${prefix}since.`);
	return period;
}
// src/query/limits.ts
const MAX = {
	records: 1e3,
	lines: 2e4,
	jobs: 500,
	values: 1e4,
	fields: 16,
	context: 100
};
function parseWhole(text, what, min, max) {
	if (!/^\d{1,15}$/.test(text) || Number(text) < min || Number(text) > max) throw new UsageError(`${what} is "${text}". Write a whole number from ${min} to ${max}.`);
	return Number(text);
}
// src/cli/shared/colour.ts
function wantsColour({ NO_COLOR, FORCE_COLOR, TERM }, isTerminal) {
	if (FORCE_COLOR) return FORCE_COLOR !== "0";
	return isTerminal && !NO_COLOR && TERM !== "dumb";
}
const STYLES = {
	bold: "1",
	dim: "2",
	heading: "35",
	match: "1;30;43",
	red: "31",
	yellow: "33"
};
function painter(hasColour = wantsColour(process.env, process.stdout.isTTY)) {
	return (style, text) => hasColour && style ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
}
// src/query/api/client.ts
const JSON_TYPE = "application/json";
const LOG_TYPE = "text/plain; charset=utf-8";
var ApiError = class extends UsageError {
	status;
	constructor(status, message) {
		super(message);
		this.status = status;
	}
	get passing() {
		return this.status === 0 || this.status >= 500;
	}
};
async function ask({ base, token, signal }, route, parameters, type) {
	const url = new URL(`api/v1/${route}`, base);
	for (const [name, value] of Object.entries(parameters)) if (value !== void 0 && value !== "") url.searchParams.set(name, String(value));
	let response;
	let text;
	try {
		response = await fetch(url, {
			signal,
			headers: token ? { authorization: `Bearer ${token}` } : {}
		});
		text = await response.text();
	} catch (error) {
		const cause = error.cause;
		const reason = cause ? ` (${cause.code ?? cause.message})` : "";
		throw new ApiError(0, `Cannot reach ${base.origin}${reason}. Is runnertap serve running there?`);
	}
	const answeredType = response.headers.get("content-type");
	if (response.ok && answeredType === type) return text;
	const failure = answeredType === JSON_TYPE ? JSON.parse(text) : void 0;
	const foreign = `${base.origin} answered with status ${response.status}, and not as runnertap serve would.`;
	throw new ApiError(response.status, failure?.error?.message ?? foreign);
}
async function callApi(connection, route, parameters) {
	return JSON.parse(await ask(connection, route, parameters, JSON_TYPE));
}
// src/query/describe.ts
const STILL_INDEXING = "The server is still working through its stored jobs, so older ones may be missing.";
function jobPath(attributes) {
	const [run, attempt] = [attributes[FIELDS.run], Number(attributes[FIELDS.attempt])];
	return [
		attributes[FIELDS.repo],
		attributes[FIELDS.branch],
		run && `run ${run}`,
		attempt > 1 && `attempt ${attempt}`,
		attributes[FIELDS.job]
	].filter(Boolean).join(" \u203A ");
}
const toMinute = (time) => `${time.slice(0, 16)}Z`;
function timeSpent(seconds) {
	if (seconds < 90) return `${Math.round(seconds)} s`;
	return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
function someOf(values, total) {
	const named = values.slice(0, 3).map(({ value }) => value || "(none)");
	return named.join(", ") + (total > named.length ? ` and ${total - named.length} more` : "");
}
function groupFacts(group) {
	const { kind, fingerprint, first, last, reruns, passedOnRerun, secondsLost } = group;
	const rerun = reruns > 0 ? `, ${passedOnRerun} of ${plural(reruns, "re-run")} passed` : "";
	return [`kind:${kind} failure:${fingerprint}, ${toMinute(first)} to ${toMinute(last)}, ${timeSpent(secondsLost)} lost${rerun}`, `In ${someOf(group.repositories, group.repositoryCount)}, on ${someOf(group.branches, group.branchCount)}`];
}
function noFailureIn({ result }) {
	if (!result) return "The job has not ended, or its end has not arrived.";
	return result === "success" ? "The job passed." : `The job ended with ${result}, and no cause is known yet.`;
}
function verdictLines({ verdict }) {
	if (!verdict) return [];
	return [`${verdict.headline}. ${verdict.advice}`, ...verdict.evidence.map(({ text }) => `- ${text}`)];
}
const passedSinceNote = ({ attributes, end }) => `It has passed since: ${jobPath(attributes)}, at ${toMinute(end)}.`;
// src/cli/shared/server-flags.ts
const SERVER_FLAGS = {
	server: {
		value: "URL",
		default: "http://127.0.0.1:4318",
		help: "Where runnertap serve listens."
	},
	token: {
		value: "TOKEN",
		help: "A read token, if the server needs one."
	}
};
const PERIOD_FLAGS = {
	since: {
		value: "TIME",
		help: "Only from this time on: an age such as 2h, or a date such as 2026-03-01T12:00Z."
	},
	until: {
		value: "TIME",
		help: "Only before this time."
	}
};
function connectionOf({ server, token }) {
	const base = URL.parse(server.includes("://") ? server : `http://${server}`);
	if (!base || !/^https?:$/.test(base.protocol) || base.username || base.password) throw new UsageError("--server must be a URL like http://localhost:4318, with no password. Give a token with --token.");
	if (token && !/^[!-~]+$/.test(token)) throw new UsageError("--token has a space, or a character that no token has.");
	base.pathname = base.pathname.replace(/\/?$/, "/");
	return {
		base,
		token
	};
}
function periodOf({ since, until }) {
	const period = parsePeriod(since, until, "--");
	return {
		since: since && formatTime(period.since),
		until: until && formatTime(period.until + 1n)
	};
}
function withTokenAdvice(error, { token }) {
	if (!(error instanceof ApiError && error.status === 401) || token) return error;
	return new UsageError("This server needs a read token. Give it with --token, or in RUNNERTAP_TOKEN.");
}
function exitWhenPipeCloses() {
	process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? 0 : 2));
}
// src/cli/failures.ts
var failures_exports = __exportAll({ command: () => command });
const BARS = "\u2581\u2582\u2583\u2584\u2585\u2586\u2587\u2588";
const MAX_BARS = 24;
function sparkline(trend) {
	const step = Math.ceil(trend.length / MAX_BARS);
	const sums = Array.from({ length: Math.ceil(trend.length / step) }, (_, at) => trend.slice(at * step, (at + 1) * step).reduce((sum, count) => sum + count, 0));
	const most = Math.max(...sums);
	return sums.map((sum) => sum === 0 ? "\u00B7" : BARS[Math.ceil(sum / most * 8) - 1]).join("");
}
function asText(groups, paint) {
	const width = String(Math.max(...groups.map(({ jobs }) => jobs))).length;
	return groups.map((group) => [`${paint("bold", String(group.jobs).padStart(width))}  ${paint("red", group.summary)}`, ...[...groupFacts(group), sparkline(group.trend)].map((text) => `${" ".repeat(width)}  ${paint("dim", text)}`)]).map((lines) => lines.join("\n")).join("\n\n");
}
const command = defineCommand({
	usage: "[QUERY] [flags]",
	about: "Lists what fails most in a runnertap serve: failed jobs, grouped by the fingerprint of their cause.",
	examples: ["runnertap failures --since 7d", "runnertap failures 'repo:acme/shop kind:test' --sort lost --json"],
	takesWords: true,
	flags: {
		...SERVER_FLAGS,
		...PERIOD_FLAGS,
		sort: {
			value: "ORDER",
			choices: [
				"jobs",
				"lost",
				"last",
				"first"
			],
			default: "jobs",
			help: "First the commonest, the one that lost most runner time, the latest, or the newest."
		},
		limit: {
			value: "N",
			help: `Show N failures. Without it, 20, or with --json ${MAX.jobs}.`
		},
		json: { help: "Print one JSON object for each failure." }
	},
	async run(flags, words) {
		const limit = parseWhole(flags.limit ?? String(flags.json ? MAX.jobs : 20), "--limit", 1, MAX.jobs);
		const connection = connectionOf(flags);
		const { failures, total, jobs, partial, readAs, hints = [] } = await callApi(connection, "failures", {
			q: words.join(" "),
			...periodOf(flags),
			sort: flags.sort,
			limit
		}).catch((error) => {
			throw withTokenAdvice(error, connection);
		});
		exitWhenPipeCloses();
		if (flags.json) for (const group of failures) console.log(printableJson(group));
		else if (failures.length > 0) console.log(asText(failures, painter()));
		if (readAs) log.info(printable(`${readAs.message} The query that ran: ${readAs.q}`));
		for (const { message, q } of hints) log.info(printable(`${message} Try: ${q}`));
		if (total === 0) log.info("No failed job matches.");
		if (total > failures.length) log.info(`These are ${failures.length} of ${plural(total, "failure")}, in ${plural(jobs, "job")}. Narrow the query, or raise --limit.`);
		if (partial) log.warn(STILL_INDEXING);
		return 0;
	}
});
export { ApiError, LATEST_TIME, LOG_TYPE, MAX, PERIOD_FLAGS, SERVER_FLAGS, STILL_INDEXING, callApi, connectionOf, exitWhenPipeCloses, failures_exports, formatTime, groupFacts, jobPath, nanosecondsOf, noFailureIn, painter, parsePeriod, parseTime, parseWhole, passedSinceNote, periodOf, toMinute, verdictLines, wantsColour, withTokenAdvice };
