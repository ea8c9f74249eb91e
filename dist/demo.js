const { once } = globalThis.process.getBuiltinModule("node:events");
const { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, realpathSync, rmSync, unlinkSync, writeSync } = globalThis.process.getBuiltinModule("node:fs");
const { createServer } = globalThis.process.getBuiltinModule("node:net");
const { tmpdir } = globalThis.process.getBuiltinModule("node:os");
const { dirname, join } = globalThis.process.getBuiltinModule("node:path");
import { SEVERITY, UsageError, defineCommand, digestOf, jobAttributes, log, plural, printable } from "./common.js";
const { createHash, randomUUID } = globalThis.process.getBuiltinModule("node:crypto");
import { LINE, SECOND, UID, decodeLogs, encodeLogs, failureAttributes, jobFinished, jobStarted, severityOf, severityText, startShipper, stepAttributes, stepFinished, toNanos } from "./ship.js";
import { StepLog } from "./failure-analysis.js";
const { setTimeout } = globalThis.process.getBuiltinModule("node:timers/promises");
const { brotliDecompressSync } = globalThis.process.getBuiltinModule("node:zlib");
const { styleText } = globalThis.process.getBuiltinModule("node:util");
import { parseWhole, wantsColour } from "./failures.js";
// src/demo/history/projects.ts
const PARTS = [
	"cart",
	"checkout",
	"catalog",
	"coupon",
	"invoice",
	"ledger",
	"refund",
	"session",
	"shipping",
	"tax"
];
const each = (line) => PARTS.map(line);
const IMAGE = {
	name: "image",
	command: "docker build .",
	seconds: 150,
	prints: [
		"#1 [internal] load build definition from Dockerfile",
		"#1 DONE 0.1s",
		"#2 [internal] load metadata for debian:12-slim"
	]
};
const SHOP = {
	name: "shop",
	branches: [
		"gift-cards",
		"faster-cart",
		"dark-mode",
		"address-form",
		"wishlist",
		"new-footer"
	],
	jobs: [
		{
			name: "build",
			command: "npm run build",
			seconds: 70,
			prints: [
				"> shop@4.2.0 build",
				"> tsc --build --verbose",
				"",
				...each((part) => `Building project 'packages/${part}/tsconfig.json'...`)
			]
		},
		{
			name: "test",
			command: "npm test",
			seconds: 260,
			prints: [
				"> shop@4.2.0 test",
				"> vitest run",
				"",
				...each((part, index) => ` \u2713 test/${part}.test.ts (${7 + index * 3} tests) ${210 + index * 97}ms`)
			]
		},
		IMAGE
	]
};
const BILLING = {
	name: "billing",
	branches: [
		"proration",
		"vat-ids",
		"retry-webhooks",
		"credit-notes"
	],
	jobs: [{
		name: "test",
		command: "go test ./...",
		seconds: 190,
		prints: each((part, index) => `ok  \texample.com/billing/${part}\t${(.4 + index * 1.3).toFixed(3)}s`)
	}, IMAGE]
};
const RANKING = {
	name: "ranking",
	branches: [
		"synonyms",
		"typo-tolerance",
		"reindex-job"
	],
	jobs: [{
		name: "test",
		command: "pytest",
		seconds: 420,
		prints: [
			"collected 140 items",
			"",
			...each((part, index) => `tests/test_${part}.py .............. [${String(index * 10 + 10).padStart(3)}%]`)
		]
	}, IMAGE]
};
const PROJECTS = [
	SHOP,
	BILLING,
	RANKING
];
const FAILURES = {
	typeError: [
		"packages/cart/src/total.ts(48,7): error TS2322: Type 'string' is not assignable to type 'number'.",
		"packages/cart/src/total.ts(61,23): error TS2339: Property 'currency' does not exist on type 'LineItem'.",
		"",
		"Found 2 errors in the same file, starting at: packages/cart/src/total.ts:48"
	],
	missingModule: ["packages/catalog/src/images.ts(3,24): error TS2307: Cannot find module './thumbnail' or its corresponding type declarations."],
	slowPayment: [
		"",
		" FAIL  test/checkout.test.ts > checkout > confirms a payment after a redirect",
		"Error: Test timed out in 5000ms.",
		" \u276F test/checkout.test.ts:88:3",
		"",
		" Test Files  1 failed | 10 passed (11)"
	],
	rounding: [
		"--- FAIL: TestInvoiceTotal (0.01s)",
		"    invoice_test.go:74: total = 119.99, want 120.00",
		"FAIL",
		"FAIL	example.com/billing/invoice	2.114s"
	],
	staleFixture: [
		"=========================== short test summary info ============================",
		"FAILED tests/test_catalog.py::test_boosts_titles - KeyError: 'title_weight'",
		"======================== 1 failed, 139 passed in 402.10s ======================="
	],
	pullLimit: ["#2 ERROR: toomanyrequests: You have reached your pull rate limit", "ERROR: failed to solve: debian:12-slim: toomanyrequests: You have reached your pull rate limit"],
	fullDisk: [
		"#2 DONE 0.6s",
		"#7 exporting layers",
		"ERROR: failed to solve: write /var/lib/docker/tmp/layer.tar: no space left on device"
	],
	noDns: [
		"",
		"Error: getaddrinfo EAI_AGAIN payments.test.internal",
		"    at GetAddrInfoReqWrap.onlookupall [as oncomplete] (node:dns:120:26)"
	],
	noCredentials: ["Unable to locate credentials. You can configure credentials by running \"aws configure\"."]
};
// src/demo/history/schedule.ts
const OWNER = "made-up";
const HOUR_MS = 36e5;
const RERUN_AFTER_MS = 12e5;
const RUNNERS = 6;
const NODES = 4;
const digest = (seed) => createHash("sha1").update(seed).digest("hex");
const chance = (seed) => parseInt(digest(seed).slice(0, 8), 16) / 2 ** 32;
const pick = (seed, count) => Math.floor(chance(seed) * count);
const NIGHTLY = {
	name: "ranking",
	branches: [],
	jobs: [{
		name: "publish",
		command: "./publish-index.sh",
		seconds: 12,
		prints: ["Uploading the index"]
	}]
};
const MISTAKES = [
	{
		project: SHOP,
		branch: "multi-currency",
		hoursAgo: 5
	},
	{
		project: SHOP,
		branch: "multi-currency",
		hoursAgo: .7,
		breaks: ["build", FAILURES.typeError]
	},
	{
		project: SHOP,
		branch: "lazy-images",
		hoursAgo: 250,
		breaks: ["build", FAILURES.missingModule]
	},
	{
		project: SHOP,
		branch: "lazy-images",
		hoursAgo: 249
	},
	{
		project: RANKING,
		branch: "title-boost",
		hoursAgo: 75,
		breaks: ["test", FAILURES.staleFixture]
	},
	{
		project: RANKING,
		branch: "field-weights",
		hoursAgo: 52,
		breaks: ["test", FAILURES.staleFixture]
	},
	{
		project: BILLING,
		branch: "main",
		hoursAgo: 30
	},
	{
		project: BILLING,
		branch: "proration",
		hoursAgo: 2
	},
	...PROJECTS.map((project, index) => ({
		project,
		branch: "main",
		hoursAgo: 147 - index / 2
	})),
	{
		project: NIGHTLY,
		branch: "main",
		hoursAgo: 9,
		breaks: ["publish", FAILURES.noCredentials]
	}
];
function everydayPushes() {
	return Array.from({ length: 308 }, (_, index) => {
		const project = [
			SHOP,
			SHOP,
			BILLING,
			RANKING
		][pick(`project ${index}`, 4)];
		const branches = [
			"main",
			"main",
			...project.branches
		];
		return {
			project,
			branch: branches[pick(`branch ${index}`, branches.length)],
			hoursAgo: 1 + chance(`time ${index}`) * 671
		};
	});
}
function mishap({ project, hoursAgo }, { jobName: job, runnerName: runner, runAttempt, jobId }, node) {
	const isBetween = (from, to) => hoursAgo <= from && hoursAgo > to;
	if (job === "image" && isBetween(149, 143)) return FAILURES.pullLimit;
	if (job === "image" && runner === "builder-4" && isBetween(420, 290)) return FAILURES.fullDisk;
	if (job !== "test") return void 0;
	if (project === BILLING && isBetween(30, 0)) return FAILURES.rounding;
	if (project === SHOP && node === "pool-3" && isBetween(620, 480)) return FAILURES.noDns;
	return project === SHOP && runAttempt === "1" && chance(`flake ${jobId}`) < .11 ? FAILURES.slowPayment : void 0;
}
function jobOf(push, run, kind, attempt, queuedAt) {
	const { project, branch } = push;
	const seed = `${run} ${kind.name} ${attempt}`;
	const node = kind.name === "image" ? void 0 : `pool-${1 + pick(`node ${seed}`, NODES)}`;
	const runnerName = node ? `linux-${digest(seed).slice(0, 5)}` : `builder-${1 + pick(`runner ${seed}`, RUNNERS)}`;
	const start = queuedAt + Math.round(2e3 + chance(`queue ${seed}`) ** 4 * 12e4);
	const facts = {
		repository: `${OWNER}/${project.name}`,
		defaultBranch: "main",
		ref: `refs/heads/${branch}`,
		sha: digest(`commit ${run}`),
		workflow: project === NIGHTLY ? "Nightly" : "CI",
		runId: String(7e4 + run),
		runAttempt: String(attempt),
		jobId: String(9e5 + run * 10 + project.jobs.indexOf(kind) * 2 + attempt),
		jobName: kind.name,
		event: project === NIGHTLY ? "schedule" : "push",
		runnerName,
		queuedAt,
		assignedAt: start
	};
	const failure = push.breaks?.[0] === kind.name ? push.breaks[1] : mishap(push, facts, node);
	return {
		kind,
		facts,
		node,
		start,
		seconds: kind.seconds * (.8 + chance(`speed ${seed}`) ** 2),
		failure
	};
}
function madeUpJobs(now) {
	return [...everydayPushes(), ...MISTAKES].sort((one, other) => other.hoursAgo - one.hoursAgo).flatMap((push, run) => push.project.jobs.flatMap((kind) => {
		const pushedAt = Math.round(now - push.hoursAgo * HOUR_MS);
		const first = jobOf(push, run, kind, 1, pushedAt);
		return first.failure === FAILURES.slowPayment ? [first, jobOf(push, run, kind, 2, pushedAt + RERUN_AFTER_MS)] : first;
	}));
}
// src/demo/history/records.ts
function stepsOf({ kind, facts, seconds, failure }) {
	const passed = (name, lines) => ({
		name,
		seconds: 2,
		lines,
		result: "success"
	});
	const ending = failure ? [...failure, "##[error]Process completed with exit code 1."] : [];
	return [
		passed("Set up job", ["This job is made up, for the demo.", `Runner name: '${facts.runnerName}'`]),
		passed("Check out", [`Syncing repository: ${facts.repository}`, `HEAD is now at ${facts.sha.slice(0, 7)}`]),
		{
			name: `Run ${kind.command}`,
			seconds,
			lines: [
				`##[group]Run ${kind.command}`,
				kind.command,
				"shell: /usr/bin/bash -e {0}",
				"##[endgroup]",
				...kind.prints,
				...ending
			],
			result: failure ? "failure" : "success"
		},
		passed("Complete job", ["Cleaning up orphan processes"])
	];
}
function explained(lines) {
	const log = new StepLog();
	for (const [index, text] of lines.entries()) log.add(index + 1, text);
	return failureAttributes(log.explain("failed"));
}
function recordsOf(job) {
	const { facts, node } = job;
	const start = job.start * 1e3;
	const records = [jobStarted(facts, start)];
	let failure = {};
	let end = start;
	for (const [index, { name, seconds, lines, result }] of stepsOf(job).entries()) {
		const step = {
			id: digestOf(facts.jobId, index),
			name,
			number: index + 1,
			repeat: 0
		};
		const outcome = {
			start: end,
			end: end += Math.round(seconds * SECOND),
			result
		};
		for (const [at, body] of lines.entries()) {
			const time = toNanos(Math.round(outcome.start + seconds * SECOND * at / lines.length));
			records.push({
				time,
				severity: severityOf(body),
				body,
				attributes: {
					...stepAttributes(step),
					[LINE]: at + 1
				}
			});
		}
		const finished = stepFinished(step, outcome);
		if (result === "failure") Object.assign(finished.attributes, failure = explained(lines));
		records.push(finished);
	}
	const finished = jobFinished(facts, {
		start,
		end,
		result: job.failure ? "failure" : "success"
	});
	Object.assign(finished.attributes, failure);
	records.push(finished);
	for (const [index, { attributes }] of records.entries()) attributes[UID] = digestOf(facts.jobId, "record", index);
	return {
		resource: {
			"service.name": "github-actions",
			...jobAttributes(facts),
			...node && { "k8s.node.name": node }
		},
		records
	};
}
// src/demo/history/send.ts
const JOBS_IN_A_REQUEST = 100;
async function sendHistory(serverUrl) {
	const jobs = madeUpJobs(Date.now());
	for (let from = 0; from < jobs.length; from += JOBS_IN_A_REQUEST) {
		const body = new Uint8Array(encodeLogs(jobs.slice(from, from + JOBS_IN_A_REQUEST).map(recordsOf)));
		const response = await fetch(`${serverUrl}/v1/logs`, {
			method: "POST",
			headers: { "content-type": "application/x-protobuf" },
			body
		});
		if (!response.ok) throw new Error(`The store refused the made-up history: ${await response.text()}`);
	}
	return jobs.length;
}
// src/demo/recording.ts
const TIMELINE = /(?<="pages\/)[\da-f-]{36}/g;
const TIME_IN_TEXT = /(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d:\d\d)/g;
const TIME_IN_NAME = /(\d{4})(\d\d)(\d\d)-(\d\d)(\d\d)(\d\d)(?=-utc)/;
function loadRecording(path, startAt, asNewRuns = false) {
	let json = brotliDecompressSync(readFileSync(path)).toString();
	for (const timeline of new Set(asNewRuns ? json.match(TIMELINE) : [])) json = json.replaceAll(timeline, randomUUID());
	const packed = JSON.parse(json);
	const shift = Math.round((startAt - Date.parse(packed.startedAt)) / 1e3) * 1e3;
	const moved = (time) => new Date(Date.parse(`${time}Z`) + shift).toISOString().slice(0, 19);
	const inText = (text) => text.replace(TIME_IN_TEXT, (whole, day, separator, time) => packed.startedAt.startsWith(day) ? moved(`${day}T${time}`).replace("T", separator) : whole);
	const inName = (name) => name.replace(TIME_IN_NAME, (time) => moved(`${time}-utc`.replace(TIME_IN_NAME, "$1-$2-$3T$4:$5:$6").slice(0, 19)).replace(/[-:]/g, "").replace("T", "-"));
	const files = new Map(Object.entries(packed.files).map(([name, text]) => [inName(name), Buffer.from(inText(text), "latin1")]));
	const written = new Map();
	return {
		operations: packed.operations.map(([at, kind, name, size]) => {
			const file = inName(name);
			const start = written.get(file) ?? 0;
			written.set(file, start + size);
			return {
				at,
				kind,
				file,
				bytes: files.get(file).subarray(start, start + size)
			};
		}),
		files,
		truth: JSON.parse(inText(JSON.stringify(packed.truth)))
	};
}
var Player = class {
	#diag;
	#descriptors = new Map();
	constructor(diag) {
		this.#diag = diag;
	}
	apply({ kind, file, bytes }) {
		const path = join(this.#diag, file);
		if (kind === "create") {
			mkdirSync(dirname(path), { recursive: true });
			this.#descriptors.set(file, openSync(path, "wx"));
		} else if (kind === "write") writeSync(this.#descriptors.get(file), bytes);
		else if (kind === "unlink") unlinkSync(path);
		else {
			closeSync(this.#descriptors.get(file));
			this.#descriptors.delete(file);
		}
	}
	async play(operations, speed, before, signal) {
		let origin = performance.now() - (operations[0]?.at ?? 0) / speed;
		try {
			for (const operation of operations) {
				const wait = origin + operation.at / speed - performance.now();
				if (wait >= 1) await setTimeout(wait, void 0, { signal });
				const pausedAt = performance.now();
				await before?.(operation);
				origin += performance.now() - pausedAt;
				this.apply(operation);
			}
		} finally {
			this.close();
		}
	}
	close() {
		for (const descriptor of this.#descriptors.values()) closeSync(descriptor);
		this.#descriptors.clear();
	}
};
// src/demo/play.ts
const PATIENCE_MS = 5e3;
const LEAD_IN_MS = 1500;
async function playAndShip({ names, speed, folder, signal }, output) {
	const runners = names.map((name) => {
		const diag = join(folder, name, "_diag");
		mkdirSync(diag, { recursive: true });
		const { operations } = loadRecording(new URL(`recordings/${name}.json.br`, import.meta.url), Date.now() - LEAD_IN_MS, true);
		return {
			diag,
			operations: operations.map((operation) => ({
				...operation,
				at: Math.max(operation.at, LEAD_IN_MS)
			}))
		};
	});
	const shipper = await startShipper({
		...output,
		diag: runners.map(({ diag }) => diag),
		graceMs: PATIENCE_MS
	});
	try {
		await Promise.all(runners.map(({ diag, operations }) => new Player(diag).play(operations, speed, void 0, signal)));
		shipper.stop();
	} catch (error) {
		shipper.abort();
		if (!signal.aborted) throw error;
	}
	return shipper.finished;
}
// src/demo/terminal.ts
const STEP_WIDTH = 24;
function terminalTransport(inColour) {
	const paint = (style, text) => inColour && style ? styleText(style, text, { validateStream: false }) : text;
	function linesOf(job, { time, severity, body, attributes, eventName }) {
		const clock = new Date(Number(time / 1000000n)).toISOString().slice(11, 23);
		const step = printable(String(attributes["github.step.name"] ?? "")).padEnd(STEP_WIDTH).slice(0, STEP_WIDTH);
		const style = severity >= SEVERITY.error ? "red" : severity >= SEVERITY.warn ? "yellow" : eventName ? "green" : void 0;
		const labels = `${paint("dim", clock)} ${paint("cyan", job)} ${paint("magenta", step)}`;
		return body.split("\n").map((text) => `${labels} ${paint(style, `${severityText(severity).padEnd(5)} ${printable(text)}`)}\n`);
	}
	let isClosed = false;
	process.stdout.on("error", () => isClosed = true);
	return {
		target: "the terminal",
		ordered: true,
		send(_signal, request) {
			const lines = decodeLogs(request).flatMap(({ resource, records }) => {
				const job = printable(`${resource["github.repository"]} #${resource["github.run.number"]} ${resource["cicd.pipeline.task.name"]}`);
				return records.flatMap((record) => linesOf(job, record));
			});
			if (!isClosed) process.stdout.write(lines.join(""));
			return Promise.resolve({
				kind: "delivered",
				reason: "The records were shown."
			});
		},
		close() {}
	};
}
// src/cli/demo/demo.ts
const ONE_JOB = ["build"];
const SEVERAL_JOBS = [
	"build",
	"matrix",
	"persistent",
	"text",
	"cancelled"
];
const USUAL_PORT = 4318;
function conclude({ lines, errors, undelivered, dropped, failure }) {
	if (undelivered + dropped > 0) {
		log.error(`${plural(undelivered + dropped, "record")} not delivered. ${failure ?? ""}`.trimEnd());
		return 1;
	}
	log.info(`Shipped ${plural(lines, "line")}, with ${plural(errors, "error")} among them.`);
	return 0;
}
async function startStore(folder, port) {
	const { startServer } = await import("./serve.js").then((n) => n.server_exports);
	const usual = async () => await isFree(USUAL_PORT) ? USUAL_PORT : 0;
	return startServer({
		host: "127.0.0.1",
		port: port === void 0 ? await usual() : parseWhole(port, "--port", 0, 65535),
		dataDir: join(folder, "store")
	});
}
async function warnOfEngine(error) {
	if (!(error instanceof (await import("./serve.js").then((n) => n.server_exports)).EngineMissingError)) throw error;
	log.warn(`The web page cannot start, so the demo runs in the terminal. ${error.message}`);
}
async function isFree(port) {
	const probe = createServer().listen(port, "127.0.0.1");
	const isListening = await once(probe, "listening").then(() => true, () => false);
	if (isListening) await once(probe.close(), "close");
	return isListening;
}
async function inBrowser(stage, server) {
	try {
		const jobs = await sendHistory(server.url);
		console.log(`Search at ${server.url}`);
		log.info(`The ${plural(jobs, "job")} of ${OWNER}/* are made up, to give 28 days of history. Open Failures.`);
		log.info(`${plural(SEVERAL_JOBS.length, "recorded runner")} are playing their jobs on top of them.`);
		return await untilInterrupted(stage, server, conclude(await playAndShip({
			...stage,
			names: SEVERAL_JOBS
		}, { env: { OTEL_EXPORTER_OTLP_ENDPOINT: server.url } })));
	} finally {
		await server.close();
	}
}
async function onOwnHistory(importInto, stage, server) {
	try {
		console.log(`Search at ${server.url}`);
		const { jobs, complete } = await importInto(server.url, stage.signal);
		if (jobs === 0 && !complete && !stage.signal.aborted) return 1;
		return await untilInterrupted(stage, server, complete ? 0 : 1);
	} finally {
		await server.close();
	}
}
async function untilInterrupted({ signal }, { url }, code) {
	if (signal.aborted) return 0;
	log.info(`The page stays at ${url} until Ctrl-C, and then these logs are deleted.`);
	await once(signal, "abort");
	return code;
}
const command = defineCommand({
	usage: "[REPOSITORY\u2026] [flags]",
	about: "Plays recorded jobs through the real shipper into a temporary store with some made-up history, and serves the web page.\nIf OTEL_EXPORTER_OTLP_ENDPOINT is set, it sends one job there instead.\nGiven repositories, it serves the page on their own history, which it imports through GitHub's API.",
	examples: [
		"runnertap demo",
		"runnertap demo acme/shop",
		"runnertap demo --terminal --speed 4"
	],
	flags: {
		terminal: { help: "Show the labelled lines here, with no store and no web page." },
		port: {
			value: "N",
			help: "The web page's port. Without it, 4318 or else any free one."
		},
		speed: {
			value: "N",
			default: "1",
			help: "Play this many times as fast as the jobs ran."
		},
		since: {
			value: "TIME",
			default: "30d",
			help: "With repositories: how far back their history goes."
		}
	},
	takesWords: true,
	async run(flags, repositories) {
		const { env } = process;
		if (flags.terminal && repositories.length > 0) throw new UsageError("--terminal plays a recorded job. For your own, run: runnertap import acme/shop --output stdout");
		const ownHistory = repositories.length > 0 && (await import("./import-demo.js").then((n) => n.import_demo_exports)).prepareImport(repositories, flags.since, env);
		const speed = Number(flags.speed);
		if (!(speed > 0 && speed <= 20)) throw new UsageError(`--speed is "${flags.speed}". Write a number above 0, up to 20.`);
		const interruption = new AbortController();
		process.once("SIGINT", () => interruption.abort()).once("SIGTERM", () => interruption.abort());
		const folder = realpathSync(mkdtempSync(join(tmpdir(), "runnertap-demo-")));
		const stage = {
			speed,
			folder,
			signal: interruption.signal
		};
		try {
			if (ownHistory) return await onOwnHistory(ownHistory, stage, await startStore(folder, flags.port));
			if (!flags.terminal && (env.OTEL_EXPORTER_OTLP_ENDPOINT || env.OTEL_EXPORTER_OTLP_LOGS_ENDPOINT)) {
				log.info("Playing a recorded job of example-org/shop to your OTLP endpoint.");
				return conclude(await playAndShip({
					...stage,
					names: ONE_JOB
				}, { env }));
			}
			const server = flags.terminal ? void 0 : await startStore(folder, flags.port).catch(warnOfEngine);
			if (server) return await inBrowser(stage, server);
			const defaultTransport = terminalTransport(wantsColour(env, process.stdout.isTTY));
			return conclude(await playAndShip({
				...stage,
				names: ONE_JOB
			}, {
				env: {},
				defaultTransport
			}));
		} finally {
			rmSync(folder, {
				recursive: true,
				force: true
			});
		}
	}
});
export { command };
