const { createReadStream, existsSync } = globalThis.process.getBuiltinModule("node:fs");
import { UsageError, codeOf, defineCommand, log, messageOf, plural, printable, printableJson } from "./common.js";
import { SERVER_FLAGS, STILL_INDEXING, callApi, connectionOf, exitWhenPipeCloses, jobPath, noFailureIn, painter, passedSinceNote, verdictLines, withTokenAdvice } from "./failures.js";
const { StringDecoder } = globalThis.process.getBuiltinModule("node:string_decoder");
import { StepLog } from "./failure-analysis.js";
import { withoutColours } from "./ship.js";
import { FIELDS } from "./rules.js";
// src/cli/explain/explain-input.ts
const MAX_LINE = 65536;
const HEAD_BYTES = 4096;
const MAX_CONTROL_SHARE = .1;
const ARCHIVES = [["504b0304", "a zip archive. Unpack it, and name the log of one job"], ["1f8b", "compressed with gzip. Pipe it through gunzip"]];
const STAMP = /^[^\0-\x7f]{0,3}\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{7}Z ?/;
const GH_COLUMNS = /^([^\t]{1,300})\t([^\t]{1,300})\t(?=[^\0-\x7f]{0,3}\d{4}-\d\d-\d\dT)/;
const SHOWN_COLOUR = /\^\[\[[\d;]{0,20}[mK]/g;
function decoderFor(head, what) {
	const archive = ARCHIVES.find(([magic]) => head.toString("hex", 0, 4).startsWith(magic));
	if (archive) throw new UsageError(`${what} is ${archive[1]}.`);
	const [first, second] = head;
	let encoding = "utf-8";
	if (first === 255 && second === 254 || first && second === 0 && head[3] === 0) encoding = "utf-16le";
	if (first === 254 && second === 255 || first === 0 && second && head[2] === 0) encoding = "utf-16be";
	const sample = new TextDecoder(encoding).decode(head.subarray(0, HEAD_BYTES), { stream: true });
	const controls = sample.match(/[\0-\x06\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
	if (controls + (controls ? sample.match(/\ufffd/g)?.length ?? 0 : 0) > MAX_CONTROL_SHARE * sample.length) throw new UsageError(`${what} is binary, and not a log. Give text in UTF-8 or UTF-16.`);
	if (encoding === "utf-8") {
		const decoder = new StringDecoder();
		return (bytes) => decoder.write(bytes);
	}
	const decoder = new TextDecoder(encoding);
	return (bytes) => decoder.decode(bytes, { stream: true });
}
async function* textOf(chunks, what) {
	let head = Buffer.alloc(0);
	let decode;
	for await (const chunk of chunks) if (decode) yield decode(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
	else if ((head = Buffer.concat([head, chunk])).length >= HEAD_BYTES) yield (decode = decoderFor(head, what))(head).replace(/^\ufeff/, "");
	if (!decode) yield decoderFor(head, what)(head).replace(/^\ufeff/, "");
}
var RunLog = class {
	isEmpty = true;
	log = new StepLog();
	job;
	columns = "";
	failure;
	add(line, raw) {
		let text = raw;
		if (this.columns && text.startsWith(this.columns)) text = text.slice(this.columns.length);
		else if (this.columns || line <= 2) text = this.withoutColumns(text);
		const stamp = text.length >= 28 && STAMP.exec(text);
		if (stamp) text = text.slice(stamp[0].length);
		if (this.columns) text = text.replace(SHOWN_COLOUR, "");
		text = withoutColours(text);
		if (this.isEmpty) this.isEmpty = !raw.trim();
		this.log.add(line, text);
	}
	withoutColumns(text) {
		const [columns, job] = GH_COLUMNS.exec(text) ?? [];
		if (!columns) return text;
		if (this.job !== void 0 && job !== this.job) this.endJob();
		this.job = job;
		this.columns = columns;
		return text.slice(columns.length);
	}
	endJob() {
		if (!this.failure || this.failure.kind === "cancelled") {
			const found = this.log.explainJob();
			if (found && (!this.failure || found.kind !== "cancelled")) this.failure = {
				...found,
				job: this.job
			};
		}
		this.log = new StepLog();
		return this.failure;
	}
};
async function explainLog(chunks, what) {
	const log = new RunLog();
	let line = 1;
	let unfinished = "";
	for await (const text of textOf(chunks, what)) {
		let from = 0;
		for (let to; (to = text.indexOf("\n", from)) >= 0; from = to + 1, line++) {
			if (to > from || unfinished) log.add(line, unfinished + text.slice(from, to));
			unfinished = "";
		}
		if (unfinished.length < MAX_LINE) unfinished += text.slice(from);
		const redrawn = unfinished.length >= MAX_LINE ? unfinished.lastIndexOf("\r") : -1;
		if (redrawn >= 0) {
			log.add(line, unfinished.slice(0, redrawn));
			unfinished = unfinished.slice(redrawn + 1);
		}
	}
	log.add(line, unfinished);
	if (log.isEmpty) throw new UsageError(`${what} is empty.`);
	return log.endJob();
}
// src/cli/explain/explain-output.ts
function failureAsJson(failure) {
	if (!failure) return printableJson({ cause: [] });
	const { cause, kind, fingerprint, job, step } = failure;
	return printableJson({
		cause,
		kind,
		fingerprint,
		job,
		step
	});
}
function factsAsText(facts, paint) {
	return Object.entries(facts).flatMap(([name, value]) => value ? paint("dim", name.padEnd(13)) + paint(void 0, value) : []).join("\n");
}
function failureAsText(failure, paint) {
	if (!failure) return "This log shows no failure.";
	const { cause, summary, kind, fingerprint, job, step } = failure;
	const inOrder = cause.toSorted((one, other) => one.line - other.line);
	const width = String(inOrder.at(-1)?.line).length;
	const excerpt = inOrder.map(({ line, text }) => {
		return `${line === cause[0].line ? ">" : " "} ${paint("dim", String(line).padStart(width))}  ${paint(void 0, text)}`;
	});
	const facts = factsAsText({
		Job: job,
		Step: step,
		Kind: kind,
		Fingerprint: fingerprint
	}, paint);
	return [
		paint("red", summary),
		excerpt.join("\n"),
		facts
	].filter(Boolean).join("\n\n");
}
// src/cli/explain/explain-stored.ts
const MAX_EXPLAINED = 5;
const NEARBY_LINES = 1e3;
async function causeOf(connection, { key, failure }) {
	if (failure?.line === void 0) return [];
	const { summary, excerpt, line: first } = failure;
	const nearby = ((await callApi(connection, "around", {
		job: key,
		before: NEARBY_LINES,
		after: NEARBY_LINES
	}).catch(() => void 0))?.lines ?? []).flatMap(({ line, body }) => body.split("\n").map((text, at) => ({
		line: line + at,
		text
	}))).filter(({ line }) => line !== first).sort((one, other) => Math.abs(one.line - first) - Math.abs(other.line - first));
	const whole = (text) => text.replace(/\u2026$/, "").trim();
	const others = excerpt.split("\n").filter((text) => !text.includes(whole(summary)) && !summary.includes(whole(text)));
	return [{
		line: first,
		text: summary
	}, ...others.map((text) => ({
		line: nearby.find((each) => each.text.includes(whole(text)))?.line,
		text
	}))];
}
async function asJson(connection, { job, verdict }, found) {
	const { kind, fingerprint, summary, step } = job.failure ?? {};
	const nameOf = ({ attributes }) => attributes[FIELDS.job];
	const others = found.jobs.filter(({ key, failure }) => failure && key !== job.key);
	return printableJson({
		cause: await causeOf(connection, job),
		kind,
		fingerprint,
		summary,
		job: nameOf(job),
		step: step?.name,
		result: job.result,
		verdict,
		attributes: job.attributes,
		otherFailedJobs: others.map((other) => ({
			key: other.key,
			job: nameOf(other),
			summary: other.failure.summary
		}))
	});
}
function asText(explanation, paint) {
	const { job } = explanation;
	if (!job.failure) return paint(void 0, `${jobPath(job.attributes)}: ${noFailureIn(job)}`);
	const { summary, excerpt, step, line, kind, fingerprint } = job.failure;
	const place = step && `${step.name}${line ? `, line ${line}` : ""}`;
	return [
		[paint("red", summary)],
		excerpt && excerpt !== summary ? excerpt.split("\n").map((text) => paint(void 0, `  ${text}`)) : [],
		verdictLines(explanation).map((text, at) => paint(at === 0 ? "bold" : void 0, text)),
		[factsAsText({
			Job: jobPath(job.attributes),
			Step: place,
			Kind: kind,
			Fingerprint: fingerprint
		}, paint)]
	].flatMap((lines) => lines.length > 0 ? lines.join("\n") : []).join("\n\n");
}
async function explainStored(connection, which, paint) {
	const found = await callApi(connection, "find", which);
	const failed = found.jobs.filter(({ failure }) => failure);
	const chosen = failed.length > 0 ? failed.slice(0, MAX_EXPLAINED) : found.jobs;
	const explain = (job) => job.failure ? callApi(connection, "explain", { job: job.key }) : { job };
	if (paint) {
		const texts = (await Promise.all(chosen.map(explain))).map((explanation) => asText(explanation, paint));
		console.log(texts.join(failed.length > 0 ? `\n\n${paint("dim", "--")}\n\n` : "\n"));
		if (failed.length > chosen.length) log.info(`${plural(failed.length - chosen.length, "more job")} of this run did not pass.`);
	} else console.log(await asJson(connection, await explain(chosen[0]), found));
	if (found.passedSince) log.info(passedSinceNote(found.passedSince));
	if (found.partial) log.warn(STILL_INDEXING);
}
// src/cli/explain/explain.ts
const READ_ERRORS = {
	ENOENT: "does not exist",
	EISDIR: "is a folder. Name the log of one job",
	EACCES: "may not be read by this user"
};
async function explainFile(path) {
	if (path === void 0 && process.stdin.isTTY) throw new UsageError("Name a log file, or pipe a log in. See --help.");
	const isStdin = path === void 0 || path === "-";
	const what = isStdin ? "The input" : printable(path);
	try {
		return await explainLog(isStdin ? process.stdin : createReadStream(path), what);
	} catch (error) {
		const code = codeOf(error);
		if (!code) throw error;
		throw new UsageError(`${what} ${READ_ERRORS[code] ?? `cannot be read: ${printable(messageOf(error))}`}.`);
	}
}
const namesStoredJob = (word) => /^(?:https?:\/\/|[\w.-]+\/[\w./-]+\/actions\/runs\/|\d+$|[\da-f]{7,40}$)/i.test(word) && !existsSync(word);
const command = defineCommand({
	usage: "[FILE | URL | ID] [flags]",
	about: "Says why a job failed. It reads a log downloaded from GitHub, the output of `gh run view --log-failed`, or any build's output, from FILE or from stdin.\nGiven a job's or a run's URL or id, or a commit, it asks a runnertap serve, which also says whose fault it is.",
	examples: [
		"runnertap explain job.log",
		"gh run view --log-failed | runnertap explain",
		"make 2>&1 | runnertap explain --json",
		"runnertap explain https://github.com/acme/shop/actions/runs/14460881260",
		"runnertap explain --branch fix-cart --repo acme/shop"
	],
	flags: {
		json: { help: "Print one JSON object, with cause, kind and fingerprint." },
		branch: {
			value: "NAME",
			help: "Explain this branch's latest failed run, from the server."
		},
		repo: {
			value: "OWNER/NAME",
			help: "The repository of --branch."
		},
		...SERVER_FLAGS
	},
	takesWords: true,
	async run(flags, words) {
		if (words.length > 1) throw new UsageError(`explain reads one log, and was given ${words.length}.`);
		const [{ json, branch, repo }, target] = [flags, words[0]];
		const paint = json ? void 0 : painter();
		exitWhenPipeCloses();
		if (target === void 0 ? branch !== void 0 : namesStoredJob(target)) {
			const connection = connectionOf(flags);
			await explainStored(connection, target ? { target } : {
				branch,
				repo
			}, paint).catch((error) => {
				throw withTokenAdvice(error, connection);
			});
		} else {
			const failure = await explainFile(target);
			console.log(paint ? failureAsText(failure, paint) : failureAsJson(failure));
		}
		return 0;
	}
});
export { command };
